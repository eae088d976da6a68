"""One class for each view: its settings, the work it needs, and the scene it makes of them."""

from slp_teach.ui.widgets.pages.dual_controls import BeTheDualPage
from slp_teach.ui.widgets.pages.graph import GraphPage, LabelPage
from slp_teach.ui.widgets.pages.hunt import HuntPage
from slp_teach.ui.widgets.pages.methods import MethodsPage
from slp_teach.ui.widgets.pages.page import Page
from slp_teach.ui.widgets.pages.stories import (
    AscentPage,
    ClosedFormPage,
    GapPage,
    ProvePage,
    TourPage,
)

PAGES: dict[str, type[Page]] = {
    "tour": TourPage,
    "graph": GraphPage,
    "label": LabelPage,
    "closed_form": ClosedFormPage,
    "dual_ascent": AscentPage,
    "gap": GapPage,
    "prove": ProvePage,
    "be_the_dual": BeTheDualPage,
    "methods": MethodsPage,
    "hunt": HuntPage,
}
