"""The dialog that shares a run."""

import streamlit as st

from gcplab.ui.desk import Desk
from gcplab.ui.graph_choice import CANNOT_TRAVEL
from gcplab.ui.links import full_link
from gcplab.ui.solve_desk import desk_query


@st.dialog("Share and save", width="medium")
def sharing_dialog(desk: Desk) -> None:
    st.caption("This link opens the same run for anyone who can reach this server.")
    st.code(full_link(desk_query(desk)), language=None, wrap_lines=True)
    if desk.graph.recipe is None:
        st.info(f"{CANNOT_TRAVEL} Send the file with it.")
