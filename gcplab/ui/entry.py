"""The script that the launcher gives to Streamlit.

Beside a folder named pages/, Streamlit would answer a deep link without running app.py.
"""

from gcplab.ui.shell import run_app

run_app()
