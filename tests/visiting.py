"""Pages run without a browser."""

from streamlit.testing.v1 import AppTest

from gcplab.folders import site_folder


def visit(page, **query):
    app = AppTest.from_file(str(site_folder() / "app.py"), default_timeout=120)
    app.switch_page(f"pages/{page}.py")
    app.query_params.update(query)
    return again(app)


def again(app):
    app.run()
    assert not app.exception, app.exception[0]
    return app
