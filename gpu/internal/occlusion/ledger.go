package occlusion

// What things cost, in steps of about 20 ns. Work is counted and not timed, so that a frame is the same on every machine.
const (
	locateCost   = 1 // a triangle of an occluder, whether or not it is drawn
	drawCost     = 8 // one that is
	tilesPerCost = 16
	testCost     = 3
	triangleCost = 4 // one that goes through the later stages, a back end and the GPU
	partCost     = 30
	// branchCost is a guess at what lies in a box that a scene graph asks about.
	branchCost = 300
	// trifle is too little to be worth saving.
	trifle = 5000
)

// longestRest is the most frames that a pass goes without trying.
const longestRest = 15

// A ledger stops occlusion culling in a pass while it does not pay.
type ledger struct {
	// These are of the current frame. load counts its triangles.
	spent, saved, load int
	// rest counts the frames until the next try, and lastRest is what that began at. restingLoad is the load at the last try.
	rest, lastRest, restingLoad int
}

// settle ends a frame. Each try in a row that fails doubles the rest.
func (l *ledger) settle() {
	switch {
	case l.rest > 0:
		l.rest--
	case l.spent > l.saved+trifle:
		l.lastRest = min(2*l.lastRest+1, longestRest)
		l.rest, l.restingLoad = l.lastRest, l.load
	default:
		l.lastRest = 0
	}
	l.spent, l.saved, l.load = 0, 0, 0
}

// reconsider ends a rest if the view has become much busier.
func (l *ledger) reconsider() {
	if l.load > 2*l.restingLoad {
		l.rest = 0
	}
}
