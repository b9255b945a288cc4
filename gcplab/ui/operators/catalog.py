"""The operators on the page, by the names that its address uses."""

from gcplab.ui.operators.amplitudes import EXPLORATION, ROTATION
from gcplab.ui.operators.crossovers import GPX, MGPX, WIPX
from gcplab.ui.operators.differential import MDDE
from gcplab.ui.operators.distance import DISTANCE
from gcplab.ui.operators.learning import LEARNING
from gcplab.ui.operators.swap import SWAP
from gcplab.ui.operators.tabu import TABU

OPERATORS = {
    operator.name: operator
    for operator in (TABU, GPX, MGPX, WIPX, DISTANCE, LEARNING, ROTATION, EXPLORATION, MDDE, SWAP)
}
