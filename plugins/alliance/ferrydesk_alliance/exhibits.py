"""The tables and the chart. The first table and the chart are the page for the negotiation."""

from collections import Counter
from collections.abc import Iterator

from ferrydesk.api import Cell, Chart, Series, Table, format_time
from ferrydesk_alliance.case import Case
from ferrydesk_alliance.gains import Outcomes, gain
from ferrydesk_alliance.plan import Account, Plan
from ferrydesk_alliance.settings import MODES, Mode
from ferrydesk_alliance.timetable import Drawn

Plans = dict[Mode, Plan]


def _together(plan: Plan) -> Account:
    total = Account()
    for name, start in vars(Account()).items():
        if not isinstance(start, dict):
            setattr(total, name, sum(getattr(account, name) for account in plan.accounts.values()))
    return total


def _parties(case: Case, plan: Plan) -> Iterator[tuple[str, str, Account]]:
    for operator, account in plan.accounts.items():
        yield operator, case.project.operator[operator].label, account
    yield "", "Together", _together(plan)


def comparison(case: Case, outcomes: Outcomes, plans: Plans) -> Table:
    rows: list[tuple[Cell, ...]] = []
    shades = []
    for tint, (mode, plan) in enumerate(plans.items()):
        for operator, name, account in _parties(case, plan):
            change = gain(outcomes, mode, operator)
            rows.append(
                (
                    MODES[mode],
                    name,
                    round(account.profit),
                    "" if change is None else str(change),
                    account.sailings,
                    account.vessels,
                    round(account.served_percent, 1),
                    round(account.load_percent, 1),
                    round(account.paid),
                )
            )
            shades.append((None if operator else tint,) * len(rows[-1]))
    columns = (
        "Arrangement",
        "Operator",
        "Profit",
        "Gain",
        "Sailings",
        "Boats",
        "Served %",
        "Load %",
        "Pays allies",
    )
    note = "For one day. Served is the share of an operator's own passengers that travel, on any boat."
    if any("not proven" in str(row[3]) for row in rows):
        note += " “Not proven” marks a difference smaller than what a longer search might still find."
    return Table("Profit alone and in alliance", columns, tuple(rows), note, tuple(shades))


def profit_chart(case: Case, plans: Plans) -> Chart:
    series = tuple(
        Series(
            case.project.operator[operator].label,
            tuple(round(plan.accounts[operator].profit) for plan in plans.values()),
        )
        for operator in case.operators
    )
    categories = tuple(MODES[mode] for mode in plans)
    return Chart("Each operator's profit", series, "bar", y_label="Profit a day", categories=categories)


def accounts(case: Case, plans: Plans) -> Table:
    parts = {
        "Own fares": "fares",
        "New market": "new_market",
        "From allies": "received",
        "To allies": "paid",
        "Boat costs": "boat_costs",
        "Passenger costs": "passenger_costs",
        "Profit": "profit",
    }
    if not case.settings.passenger_cost and not case.settings.waiting_cost:
        del parts["Passenger costs"]
    rows = tuple(
        (MODES[mode], name, *(round(getattr(account, part)) for part in parts.values()))
        for mode, plan in plans.items()
        for operator, name, account in _parties(case, plan)
        if operator
    )
    return Table("Accounts", ("Arrangement", "Operator", *parts), rows)


def payments(case: Case, plans: Plans) -> Table:
    label = {operator.id: operator.label for operator in case.project.operators}
    rows = tuple(
        (MODES[mode], label[payer], label[carrier], round(amount))
        for mode, plan in plans.items()
        for payer, account in plan.accounts.items()
        for carrier, amount in account.paid_to.items()
    )
    note = (
        f"The carrier gets {case.settings.ally_percent:g}% of the fare, shared by sailing time over the legs."
    )
    return Table("Payments between allies", ("Arrangement", "From", "To", "Amount"), rows, note)


def targets(case: Case, plans: Plans) -> Table:
    rows = tuple(
        (
            MODES[mode],
            case.project.operator[operator].label,
            round(target),
            round(plan.accounts[operator].profit),
            f"Short by {plan.shortfalls[operator]:,.0f}" if operator in plan.shortfalls else "Met",
        )
        for mode, plan in plans.items()
        for operator, target in plan.market.targets.items()
    )
    return Table("Profit targets", ("Arrangement", "Operator", "Target", "Profit", "Outcome"), rows)


def certainty(outcomes: Outcomes, plans: Plans) -> Table:
    rows = []
    for mode, plan in plans.items():
        if (bound := outcomes[mode].bound) is not None:
            room = round(100 * (bound - plan.profit) / abs(plan.profit), 1) if round(plan.profit) else None
            rows.append((MODES[mode], round(plan.profit), round(bound), room))
    columns = ("Arrangement", "Joint profit", "No timetable earns more than", "Gap %")
    return Table("How near the best possible", columns, tuple(rows))


def trips_by_leg(case: Case, plans: Plans) -> Table:
    counts = [
        Counter((hop.pair, trip.operator) for trip in plan.trips for hop in trip.hops)
        for plan in plans.values()
    ]
    project = case.project
    rows: list[tuple[Cell, ...]] = sorted(
        (
            project.port[pair[0]].label,
            project.port[pair[1]].label,
            project.operator[operator].label,
            *(count[pair, operator] for count in counts),
        )
        for pair, operator in set().union(*counts)
    )
    return Table(
        "Sailings on each leg", ("From", "To", "Operator", *(MODES[mode] for mode in plans)), tuple(rows)
    )


def boats(case: Case, mode: Mode, drawn: Drawn) -> Table:
    port = case.project.port
    rows = tuple(
        (
            vessel.label,
            case.project.operator[vessel.operator].label,
            f"{format_time(trips[0].start)} {port[trips[0].calls[0].port].label}",
            f"{format_time(trips[-1].end)} {port[trips[-1].calls[-1].port].label}",
            len(trips),
        )
        for vessel, trips in drawn.days.items()
    )
    columns = ("Boat", "Operator", "First departure", "Last arrival", "Sailings")
    return Table(f"Each boat's day: {MODES[mode].lower()}", columns, rows)
