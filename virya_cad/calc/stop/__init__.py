"""Whether the stop brings the rotor to a crawl, and the wind in which it holds it."""
