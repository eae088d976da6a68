"""One class for each view: its settings, the work it needs, and the scene it makes of them."""

from slp_teach.ui.widgets.pages.dual_controls import BeTheDualPage
from slp_teach.ui.widgets.pages.graph import GraphPage, LabelPage
from slp_teach.ui.widgets.pages.methods import HuntPage, MethodsPage
from slp_teach.ui.widgets.pages.page import Page
from slp_teach.ui.widgets.pages.stories import (
    AscentPage,
    ClosedFormPage,
    GapPage,
    ProvePage,
    TourPage,
)

WITH_A_TAB = (TourPage, GraphPage, LabelPage, ClosedFormPage, AscentPage, GapPage, ProvePage)
UNDER_MORE = (BeTheDualPage, MethodsPage, HuntPage)
PAGES: dict[str, type[Page]] = {page.name: page for page in WITH_A_TAB + UNDER_MORE}
