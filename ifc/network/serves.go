package network

// endOfService returns the test for where a trace to the terminals ends.
//
// A bypass, a tank or a heat exchanger lets the flow back to the boiler without passing a
// terminal. Beyond the boiler lie the terminals of other branches, which the start does
// not serve. A pump on the boiler's return does serve them, so the boiler alone is no end.
func (t *tracer) endOfService() func(*arrival) bool {
	returns := t.returnsToPlant()
	return func(a *arrival) bool {
		in, entry := t.at(a.port)
		isBack := returns[a.port] || a.afterLoad && in.isGenerator()
		return in.endsSupplyAt(entry) || isBack && entry.isLoop()
	}
}

// returnsToPlant finds the ports at which the plant takes back the flow of the start's nearest terminals.
func (t *tracer) returnsToPlant() map[*port]bool {
	endsRun := func(a *arrival) bool {
		in, entry := t.at(a.port)
		return in.role == plant || in.endsSupplyAt(entry) || in.element == t.start
	}
	out := tracer{t.newWalk(t.way, endsRun), t.start, t.startPort}
	out.begin()
	back := t.newWalk(t.way, endsRun)
	for a := range out.arrivals() {
		in, entry := t.at(a.port)
		if in.endsSupplyAt(entry) {
			back.passThrough(a)
		}
	}
	if t.of(t.start).role == terminal {
		back.setOut(t.start.ports...)
	}
	returns := map[*port]bool{}
	for a := range back.arrivals() {
		returns[a.port] = t.of(a.port.element).role == plant
	}
	return returns
}
