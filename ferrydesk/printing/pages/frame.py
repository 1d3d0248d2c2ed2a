"""What every page has: the title, validity and logo above, and the contact and page number below."""

from collections.abc import Sequence

from ferrydesk.printing.document import Document
from ferrydesk.printing.pages.items import GREY, Logo, Placed, Strip, on_paper, rule
from ferrydesk.printing.pages.setter import BODY, Setter

MARGIN = 34.0
_LOGO = (120.0, 34.0)
_FOOTER = 7.5


class Frame:
    def __init__(
        self, setter: Setter, document: Document, size: tuple[float, float], zoom: float, logo: bool
    ) -> None:
        self._setter, self._zoom = setter, zoom
        self._margin = MARGIN / zoom**0.5
        self.width = size[0] / zoom - 2 * self._margin
        room = self.width - (_LOGO[0] + 10) * logo
        self._header = setter.paragraph(document.title, room, 12, True, on_paper(setter.accent))
        self._header.add(setter.paragraph(document.validity, room, BODY))
        if logo:
            self._header.items.append(Logo(self.width - _LOGO[0], 0, *_LOGO))
        self._header.height = max(self._header.height, _LOGO[1] * logo) + 12
        self._contact = setter.paragraph(document.contact, self.width - 80, _FOOTER, colour=GREY)
        footer = max(self._contact.height, _FOOTER) + 4
        self.height = size[1] / zoom - 2 * self._margin - self._header.height - footer
        """The room for the page's own matter."""

    def around(self, bodies: Sequence[Strip]) -> list[Strip]:
        pages = []
        for number, body in enumerate(bodies, 1):
            count = f"Page {number} of {len(bodies)}"
            footer = Strip(0, [rule(0, 7, self.width), Placed(0, 10, self._contact)])
            footer.items.append(
                self._setter.flush_right(self.width, 10 + _FOOTER * 0.95, count, _FOOTER, colour=GREY)
            )
            page = Strip().add(self._header).add(Strip(self.height, body.items)).add(footer)
            pages.append(
                Strip(0, [Placed(self._margin * self._zoom, self._margin * self._zoom, page, self._zoom)])
            )
        return pages
