"""One class for each view: its settings, the work it needs, and the scene it makes of them."""

from slp_teach.ui.widgets.pages import dual_controls, graph, methods, stories
from slp_teach.ui.widgets.pages.page import Page

FIRST = (stories.TourPage, graph.GraphPage, graph.LabelPage)
BOUNDS = (stories.ClosedFormPage, stories.AscentPage, stories.GapPage, stories.ProvePage)
UNDER_MORE = (dual_controls.BeTheDualPage, methods.MethodsPage, methods.HuntPage)
PAGES: dict[str, type[Page]] = {page.name: page for page in FIRST + BOUNDS + UNDER_MORE}
