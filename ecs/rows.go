package ecs

import (
	"math"
	"sync"
	"time"

	"github.com/kelindar/bitmap"
	"github.com/kelindar/column"
	"github.com/kelindar/column/commit"
)

// This file is all that touches kelindar/column. The collection deals out and deletes rows in transactions, and filters
// them. Values live in typed pages behind its Column interface, because its own accessors cost tens of nanoseconds a
// value and cannot hold pointers. No game code ever runs under its locks: a write or a panic there would deadlock.
//
// The collection searches for each free row from row 0, which makes filling many holes quadratic. So it is never left with
// a hole: a despawned entity's row stays in it, marked vacant, until it is reused or is the last.

const (
	chunkRows   = 1 << 14 // fixed by column
	chunkWords  = chunkRows / 64
	captureName = "capture"
	vacantName  = "vacant"
)

type rowStore struct {
	collection *column.Collection
	version    uint64 // counts transactions that changed the set of rows

	vacant    bitset // in whole chunks
	vacancies int
	filledTo  uint32 // no row below it is vacant

	filtering sync.Mutex
	capture   filterCapture
}

func newRowStore() *rowStore {
	r := &rowStore{collection: column.NewCollection(column.Options{Vacuum: time.Duration(math.MaxInt64)})}
	// Closing only stops the goroutine that expires rows. Nothing here expires, so its column goes as well.
	must(r.collection.Close())
	r.collection.DropColumn("expire")
	must(r.collection.CreateColumn(captureName, &r.capture))
	must(r.collection.CreateColumn(vacantName, setColumn{rows: &r.vacant}))
	return r
}

// must guards calls that fail only on a repeated column name or an error from their callback, and get neither.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

func (r *rowStore) count() int { return r.collection.Count() - r.vacancies }

func (r *rowStore) addColumn(t *table) {
	must(r.collection.CreateColumn(t.key, setColumn{rows: &t.present}))
}

// insert gives each entity a row, the lowest free ones first.
func (r *rowStore) insert(entities []Entity, d *directory) {
	if len(entities) == 0 {
		return
	}
	r.version++
	d.growSlots()
	end := uint32(r.collection.Count())
	for ; len(entities) > 0 && r.vacancies > 0; entities = entities[1:] {
		row := r.vacant.seek(r.filledTo, end, true)
		r.vacant.remove(row)
		r.vacancies--
		r.filledTo = row + 1
		d.place(entities[0], row)
	}
	if len(entities) == 0 {
		return
	}
	d.entities = extended(d.entities, int(end)+len(entities))
	must(r.collection.Query(func(txn *column.Txn) error {
		for _, e := range entities {
			row, err := txn.Insert(func(column.Row) error { return nil })
			if err != nil {
				return err
			}
			d.place(e, row)
		}
		return nil
	}))
}

// delete frees rows, which are sorted and have no components left.
func (r *rowStore) delete(rows []uint32) {
	r.version++
	r.vacant = extended(r.vacant, int(rows[len(rows)-1]/chunkRows+1)*chunkWords)
	for _, row := range rows {
		r.vacant.add(row)
	}
	r.vacancies += len(rows)
	r.filledTo = min(r.filledTo, rows[0])

	end := uint32(r.collection.Count())
	first := end
	for first > 0 && r.vacant.has(first-1) {
		first--
		r.vacant.remove(first)
		r.vacancies--
	}
	if first == end {
		return
	}
	must(r.collection.Query(func(txn *column.Txn) error {
		for row := first; row < end; row++ {
			txn.DeleteAt(row)
		}
		return nil
	}))
}

// filter overwrites dst with the rows that are in every column of with and in none of without.
func (r *rowStore) filter(dst bitset, with, without []string) bitset {
	r.filtering.Lock()
	defer r.filtering.Unlock()
	r.capture.rows = dst[:0]
	must(r.collection.Query(func(txn *column.Txn) error {
		txn.With(with...).Without(without...).Without(vacantName).WithString(captureName, nil)
		return nil
	}))
	return r.capture.rows
}

// inertColumn supplies the parts of column.Column that nothing here calls for.
type inertColumn struct{}

func (inertColumn) Grow(uint32)                           {}
func (inertColumn) Apply(commit.Chunk, *commit.Reader)    {}
func (inertColumn) Value(uint32) (any, bool)              { return nil, false }
func (inertColumn) Contains(uint32) bool                  { return false }
func (inertColumn) Index(commit.Chunk) bitmap.Bitmap      { return nil }
func (inertColumn) Snapshot(commit.Chunk, *commit.Buffer) {}

// setColumn shows a set of rows to the collection, such as those that have some component.
type setColumn struct {
	inertColumn
	rows *bitset // in whole chunks
}

var emptyChunk [chunkWords]uint64 // never written

// Index must return a whole chunk: column leaves rows unfiltered past the end of a shorter one.
func (c setColumn) Index(chunk commit.Chunk) bitmap.Bitmap {
	if first := int(chunk) * chunkWords; first < len(*c.rows) {
		return bitmap.Bitmap((*c.rows)[first : first+chunkWords])
	}
	return emptyChunk[:]
}

// filterCapture poses as a text column, because FilterString is the one public way to see a transaction's filtered bitmap.
type filterCapture struct {
	inertColumn
	rows bitset
}

func (*filterCapture) LoadString(uint32) (string, bool) { return "", false }

func (t *filterCapture) FilterString(_ commit.Chunk, rows bitmap.Bitmap, _ func(string) bool) {
	t.rows = append(t.rows, rows...)
}
