from slp_teach.frames.closed_form import closed_form_scene
from slp_teach.frames.scene import Scene
from slp_teach.methods.closed_form import closed_form
from slp_teach.result import Result
from slp_teach.widgets.options import Control, button
from slp_teach.widgets.pages.page import Page

STOCK = {"path:7": "Try a path", "cycle:7": "Try a cycle", "perfect_tree:2,4": "Try a perfect tree"}


class ClosedFormPage(Page):
    title = "Closed form"

    def scene(self) -> Scene:
        return closed_form_scene(self.session.drawing)

    def result(self) -> Result:
        return closed_form(self.session.users_graph)

    def controls(self) -> list[Control]:
        return [button(origin, label) for origin, label in STOCK.items()]
