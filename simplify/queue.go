package simplify

import (
	"math"

	"github.com/camber3d/camber/internal/reuse"
)

// A queue holds points by the cost of their cheapest collapse, in buckets whose errors are about 9% apart. That is as good as
// a heap for the result, takes constant time, and leaves neighbours in memory near each other in the queue.
type queue struct {
	first, last [1 << (31 - bucketShift)]int32
	next        []int32 // by point
	// current is the bucket that is being emptied. Whatever is cheaper goes into it too.
	current, size int
}

const bucketShift = 21

// bucketOf takes a squared error.
func bucketOf(cost float32) int {
	if !(cost < math.MaxFloat32) {
		cost = math.MaxFloat32
	}
	return int(math.Float32bits(cost) << 1 >> (bucketShift + 1))
}

func (q *queue) reset(points int) {
	for i := range q.first {
		q.first[i] = none
	}
	q.next, q.current, q.size = reuse.Resize(q.next, points), 0, 0
}

// push adds a point that is not in the queue.
func (q *queue) push(point int32, bucket int) {
	bucket = max(bucket, q.current)
	if q.first[bucket] == none {
		q.first[bucket] = point
	} else {
		q.next[q.last[bucket]] = point
	}
	q.last[bucket], q.next[point] = point, none
	q.size++
}

// pop takes the first point of the cheapest bucket, unless that is beyond some last one.
func (q *queue) pop(last int) (point int32, ok bool) {
	for q.size > 0 && q.current <= last {
		point = q.first[q.current]
		if point != none {
			q.first[q.current] = q.next[point]
			q.size--
			return point, true
		}
		q.current++
	}
	return none, false
}
