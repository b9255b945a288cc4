"""The Operators page. Only `controls` and `projector` know Streamlit."""
