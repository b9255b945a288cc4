"""Watch one algorithm color one graph."""

import streamlit as st

from gcplab.ui.graph_picker import pick_graph
from gcplab.ui.live_player import live_player
from gcplab.ui.run_controls import run_controls
from gcplab.ui.sharing import sharing_dialog
from gcplab.ui.shell import enter_page
from gcplab.ui.solve_desk import mirror_in_address, solve_desk

enter_page()
with st.sidebar:
    with st.container():
        desk = solve_desk()
    graph = pick_graph()
    desk.apply(graph, run_controls(graph, desk))
    sharing = st.button("Share and save", icon=":material/share:", width="stretch")

live_player(desk, "solve-player", after=lambda: mirror_in_address(desk))
if sharing:
    sharing_dialog(desk)
