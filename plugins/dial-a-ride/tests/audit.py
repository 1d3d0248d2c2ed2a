"""An audit of the exported logs against the project. It imports nothing, least of all the simulator.

It expects a leg between every two ports, and checks the timetable's passengers only on service days.
"""


def seconds(text):
    hours, minutes, rest = map(int, text.split(":"))
    return hours * 3600 + minutes * 60 + rest


def records(result, title):
    tables = [table for table in result.exhibits if table.title == title]
    return [dict(zip(table.columns, row, strict=True)) for table in tables for row in table.rows]


def crossing_times(project):
    speed, times = project.vessels[0].speed_kmh, {}
    for leg in project.legs:
        ends = project.port[leg.origin].label, project.port[leg.destination].label
        times[ends] = leg.minutes * 60 if leg.minutes else leg.km / speed * 3600
        times.setdefault(ends[::-1], times[ends])
    return times


def passenger_faults(request, direct, max_wait, max_detour):
    asked, on, off, promise = (
        seconds(request[key]) for key in ("Time", "Picked up", "Delivered", "Promised by")
    )
    if not asked <= on <= asked + max_wait * 60:
        yield "wait"
    if off > asked + max_wait * 60 + (direct + 1) * (1 + max_detour / 100):
        yield "journey"
    if off > promise:
        yield "promise"


def boat_faults(calls, riders, times, dwell, capacity, boarding_seconds):
    """One boat's calls and the requests that it is said to have carried."""
    getting_on, getting_off = {}, {}
    for rider in riders:
        on, off = (rider["From"], rider["Picked up"]), (rider["To"], rider["Delivered"])
        getting_on[on] = getting_on.get(on, 0) + rider["Passengers"]
        getting_off[off] = getting_off.get(off, 0) + rider["Passengers"]
    port, ready, load = calls[0]["From"] if calls else None, 0, 0
    for call in calls:
        left, arrived = seconds(call["Left"]), seconds(call["Arrived"])
        if call["From"] != port or left < ready:
            yield "position"
        if arrived - left < times.get((call["From"], call["To"]), 0) - 1e-6:
            yield "speed"
        if load != call["Aboard"]:
            yield "count"
        port, ready = call["To"], seconds(call["Ready to leave"])
        boarding = getting_on.pop((port, call["Ready to leave"]), 0)
        load += boarding - getting_off.pop((port, call["Arrived"]), 0)
        if ready - arrived < dwell[port] + boarding * boarding_seconds:
            yield "dwell"
        if load > capacity:
            yield "capacity"
    if getting_on or getting_off or load:
        yield "no such call"


def timetable_faults(project, sailings, requests, times, max_wait, max_detour):
    """Replays the bookings in order. Nobody may do worse than a sailing that had room for them."""
    duties = {}
    for sailing in sailings:
        room = project.vessel[sailing.vessel].capacity if sailing.vessel else float("inf")
        for here, there in zip(sailing.calls, sailing.calls[1:], strict=False):
            hop = [
                project.port[here.port].label,
                here.departure,
                project.port[there.port].label,
                there.arrival,
                room,
            ]
            duties.setdefault(sailing.vessel or sailing.id, []).append(hop)
    leaving = {}
    for hops in duties.values():
        for k, hop in enumerate(hops):
            leaving.setdefault(hop[0], []).append((hop[1], hops, k))
    for request in requests:
        asked, size, ends = seconds(request["Time"]), request["Passengers"], (request["From"], request["To"])
        rides = []
        for departure, hops, k in leaving.get(ends[0], ()):
            if asked <= departure <= asked + max_wait * 60:
                last = next((j for j in range(k, len(hops)) if hops[j][2] in ends), None)
                if last is not None and hops[last][2] == ends[1]:
                    rides.append(hops[k : last + 1])
        with_room = [ride for ride in rides if all(hop[4] >= size for hop in ride)]
        offered = [r[-1][3] for r in with_room if r[-1][3] - r[0][1] <= times[ends] * (1 + max_detour / 100)]
        if offered and (request["Service"] == "Refused" or seconds(request["Delivered"]) > min(offered)):
            yield "later than the timetable"
        if request["Service"] == "Timetable":
            journey = seconds(request["Picked up"]), seconds(request["Delivered"])
            taken = [ride for ride in with_room if (ride[0][1], ride[-1][3]) == journey]
            if not taken:
                yield "no sailing with room"
            for hop in taken[0] if taken else ():
                hop[4] -= size


def audit(project, requests, calls, *, sailings=None, max_wait=30, max_detour=100, boarding_seconds=0):
    """The kinds of fault found in the rows of the two logs, once for each time that they occur."""
    times, capacity = crossing_times(project), project.vessels[0].capacity
    dwell = {port.label: port.dwell_min * 60 for port in project.ports}
    faults, boats, runs = [], {}, {}
    for call in calls:
        boats.setdefault((call["Run"], call["Boat"]), ([], []))[0].append(call)
    for request in requests:
        runs.setdefault(request["Run"], []).append(request)
        if request["Service"] != "Refused":
            faults += passenger_faults(request, times[request["From"], request["To"]], max_wait, max_detour)
        if request["Service"] == "On demand":
            boats.setdefault((request["Run"], request["Boat or sailing"]), ([], []))[1].append(request)
    for made, riders in boats.values():
        faults += boat_faults(made, riders, times, dwell, capacity, boarding_seconds)
    for run in runs.values() if sailings is not None else ():
        faults += timetable_faults(project, sailings, run, times, max_wait, max_detour)
    return faults
