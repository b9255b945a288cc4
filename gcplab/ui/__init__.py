"""The only Streamlit code, and the player that runs in the browser."""
