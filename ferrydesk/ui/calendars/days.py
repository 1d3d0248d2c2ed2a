"""Making a calendar, and giving sailings one."""

from PySide6.QtWidgets import QCheckBox

from ferrydesk.model.seasons import copy_to_calendar, give_calendar, with_calendars
from ferrydesk.model.words import counted
from ferrydesk.ui.calendars.pickers import DaysFields
from ferrydesk.ui.entry.day_words import full_days
from ferrydesk.ui.entry.form import Form, Plan, Unfinished, go_to_calendar, text_box
from ferrydesk.ui.shell import Shell


class NewCalendar(Form):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell, "New Calendar", "Add")
        self.name = self.field("&Name", text_box(hint="Such as Summer weekdays"))
        self.days = DaysFields(self)
        self.start(self.name)

    def plan(self) -> Plan:
        if not self.name.text().strip():
            raise Unfinished("Give it a name.")
        calendar = self.days.calendar(self.name.text().strip())

        def add() -> None:
            self.document.apply("Add a calendar", with_calendars(self.document.project, calendar))
            go_to_calendar(self.shell, calendar.id)

        return f"{full_days(calendar)}. Give it to sailings with Sailing > Days.", add


class SailingDays(Form):
    """Choose a calendar, or tick other weekdays and so make one."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell, "Days of Running", "OK")
        self._sailings = self.document.selected
        self.days = DaysFields(self, self._sailings[0].calendar)
        self.copy = self.field("", QCheckBox("Make c&opies, and leave the selected sailings as they are"))
        self.start(self.days.calendars)

    def plan(self) -> Plan:
        calendar, document, copying = self.days.calendar(), self.document, self.copy.isChecked()
        amount = counted(len(self._sailings), "sailing")
        if all(sailing.calendar == calendar.id for sailing in self._sailings):
            raise Unfinished("Choose another calendar, or change the weekdays or dates.")

        def change() -> None:
            project = (copy_to_calendar if copying else give_calendar)(
                document.project, self._sailings, calendar
            )
            changed = project.timetable.sailings[-len(self._sailings) :] if copying else self._sailings
            document.apply(f"Copy {amount}" if copying else f"Change the days of {amount}", project)
            go_to_calendar(self.shell, calendar.id, [sailing.id for sailing in changed])

        words = f"{'Copies of ' * copying}{amount} will run: {full_days(calendar)}."
        return words + " This adds a calendar." * (calendar.id not in document.project.calendar), change
