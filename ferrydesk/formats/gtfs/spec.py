"""Names from the GTFS specification, and the few that Ferrydesk adds to what it keeps."""

WEEKDAY_COLUMNS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")

REQUIRED = {
    "agency.txt": ("agency_name",),
    "stops.txt": ("stop_id",),
    "routes.txt": ("route_id", "route_type"),
    "trips.txt": ("route_id", "service_id", "trip_id"),
    "stop_times.txt": ("trip_id", "stop_id", "stop_sequence"),
    "calendar.txt": ("service_id", *WEEKDAY_COLUMNS, "start_date", "end_date"),
    "calendar_dates.txt": ("service_id", "date", "exception_type"),
    "frequencies.txt": ("trip_id", "start_time", "end_time", "headway_secs"),
}
"""The files that become the project's records, with the columns that they cannot be read without."""

_KEPT = """
    areas attributions booking_rules fare_attributes fare_leg_join_rules fare_leg_rules fare_media
    fare_products fare_rules fare_transfer_rules feed_info levels location_group_stops location_groups
    networks pathways rider_categories route_networks shapes stop_areas timeframes transfers translations
"""
KEPT = frozenset(f"{name}.txt" for name in _KEPT.split())
"""The other tables of the specification. They are kept tidied; any other file is kept byte for byte."""

_OPTIONAL = """
    agency_id agency_url agency_timezone agency_lang agency_phone agency_fare_url agency_email
    stop_code stop_name tts_stop_name stop_desc stop_lat stop_lon zone_id stop_url location_type
    parent_station stop_timezone wheelchair_boarding level_id platform_code route_short_name route_long_name
    route_desc route_url route_color route_text_color route_sort_order continuous_pickup continuous_drop_off
    network_id trip_headsign trip_short_name direction_id block_id shape_id wheelchair_accessible
    bikes_allowed cars_allowed arrival_time departure_time stop_headsign pickup_type drop_off_type
    shape_dist_traveled timepoint location_id location_group_id exact_times
"""
COLUMNS = frozenset(_OPTIONAL.split()).union(*REQUIRED.values())

IMPORTED_ID = "imported_id"
"""In a record's `extra`: the id by which the kept files know it."""
HEADWAY_TRIP = "headway_trip"
"""In a sailing's `extra`: the trip of frequencies.txt that it is one run of."""


def is_ferry(route_type: int) -> bool:
    return route_type == 4 or route_type // 100 in (10, 12)
