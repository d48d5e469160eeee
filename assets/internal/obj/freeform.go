package obj

import (
	"slices"
	"strings"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/tessellate"
)

// freeForm is the state that free-form statements share.
type freeForm struct {
	style
	open    *body
	nets    []controlPoints
	skipped bool // something was left out, with a warning
}

type style struct {
	basis    string
	rational bool
	degrees  [2]int
}

var bases = map[string]tessellate.Basis{"bezier": tessellate.Bezier, "bspline": tessellate.BSpline, "cardinal": tessellate.CatmullRom}

// A body runs from a curv, curv2 or surf to its end.
type body struct {
	style
	keyword string
	line    int
	corners []corner
	axes    [2]axis
}

// freeFormStatement reports whether the keyword is one of its own.
func (r *reader) freeFormStatement(keyword string) bool {
	f := &r.freeForm
	switch keyword {
	case "cstype":
		r.readType()
	case "deg":
		f.degrees = [2]int{r.Int()}
		if r.More() {
			f.degrees[1] = r.Int()
		}
	case "curv", "curv2", "surf":
		r.begin(keyword)
	case "parm":
		r.readParameters()
	case "end":
		r.end()
	case "trim", "hole":
		r.Warnf("trims and holes are not applied, so surfaces are drawn whole")
	case "mg":
		if group := string(r.Word()); group != "0" && group != "off" {
			r.Warnf("merging groups are not applied, so gaps between surfaces stay open")
		}
	case "bzp", "bsp", "cdp", "cdc":
		r.readSuperseded(keyword)
	case "scrv", "sp", "bmat", "step": // these only guide tessellation, or go with a basis that gets a warning
	default:
		return false
	}
	return true
}

func (r *reader) readType() {
	f := &r.freeForm
	f.basis = strings.ToLower(string(r.Word()))
	f.rational = f.basis == "rat"
	if f.rational {
		f.basis = strings.ToLower(string(r.Word()))
	}
	if _, known := bases[f.basis]; !known && f.basis != "bmatrix" && f.basis != "taylor" {
		r.Failf("%s is not a type of curve or surface", source.Quote(f.basis))
	}
}

func (r *reader) begin(keyword string) {
	r.end() // some programs leave that statement out between bodies
	b := &body{style: r.freeForm.style, keyword: keyword, line: r.Line()}
	r.freeForm.open = b
	if keyword == "curv2" {
		return
	}
	b.axes[0].keep = [2]float64{r.Float64(), r.Float64()}
	if keyword == "surf" {
		b.axes[1].keep = [2]float64{r.Float64(), r.Float64()}
	}
	b.corners = r.readControlPoints()
}

func (r *reader) readControlPoints() []corner {
	corners := r.appendCorners(nil)
	for _, c := range corners {
		if int(c.position) >= len(r.positions) || int(c.uv) >= len(r.uvs) || int(c.normal) >= len(r.normals) {
			r.Failf("a control point comes later in the file than its curve or surface")
		}
	}
	return corners
}

func (r *reader) readParameters() {
	direction := slices.Index([]string{"u", "v"}, string(r.Word()))
	if r.freeForm.open == nil || direction < 0 {
		r.Failf("parm must follow a curv or a surf, and start with u or v")
		return
	}
	a := &r.freeForm.open.axes[direction]
	for a.line, a.parameters = r.Line(), nil; r.More(); {
		a.parameters = append(a.parameters, r.Float64())
	}
}

// readSuperseded reads the cubic patches and curves of version 2.11, whose rows run against those of a surf.
func (r *reader) readSuperseded(keyword string) {
	r.end()
	b := &body{keyword: "surf", line: r.Line(), corners: r.readControlPoints()}
	b.basis, b.degrees = map[string]string{"bzp": "bezier", "bsp": "bspline", "cdp": "cardinal", "cdc": "cardinal"}[keyword], [2]int{3, 3}
	b.axes = [2]axis{{whole: true}, {whole: true}}
	switch c := b.corners; {
	case keyword == "cdc":
		b.keyword = "curv"
	case len(c) != 16:
		r.Failf("%s has %d control points, where it needs 16", keyword, len(c))
	default:
		b.corners = slices.Concat(c[12:], c[8:12], c[4:8], c[:4])
	}
	r.freeForm.open = b
	r.end()
}

func (r *reader) end() {
	b := r.freeForm.open
	r.freeForm.open = nil
	if b == nil || b.keyword == "curv2" || r.Err() != nil {
		return
	}
	if b.basis == "cardinal" {
		b.degrees = [2]int{3, 3}
	}
	if b.keyword == "curv" {
		b.degrees[1] = 1
	}
	switch _, known := bases[b.basis]; {
	case b.basis == "" || min(b.degrees[0], b.degrees[1]) < 1:
		r.Check(r.file.Errorf(b.line, "%s needs a cstype and a deg before it, with a degree of 1 or more for each direction", b.keyword))
	case !known:
		r.freeForm.skipped = true
		r.file.Warnf(b.line, "curves and surfaces of type %s are left out", b.basis)
	case max(b.degrees[0], b.degrees[1]) > tessellate.MaxDegree:
		r.freeForm.skipped = true
		r.file.Warnf(b.line, "curves and surfaces of a degree above %d are left out", tessellate.MaxDegree)
	case b.keyword == "curv":
		r.Check(r.addCurve(b))
	default:
		r.Check(r.addSurface(b))
	}
}

func (r *reader) addSurface(b *body) error {
	rect := r.controlNet(b)
	u, v := &b.axes[0], &b.axes[1]
	for i := range b.axes {
		if err := b.axes[i].settle(r.file, b, i, b.degrees[i]+1); err != nil {
			return err
		}
	}
	if len(b.corners)%u.size != 0 || len(b.corners)/u.size != v.size {
		return r.file.Errorf(b.line, "surf has %d control points, but its degrees and parameters call for %d by %d", len(b.corners), u.size, v.size)
	}
	// Each span gets control points of its own.
	spans := int64(len(u.breaks)-1) * int64(len(v.breaks)-1)
	if err := r.file.AddVertices(b.line, int(min(spans*int64((b.degrees[0]+1)*(b.degrees[1]+1)), 1<<31-1))); err != nil {
		return err
	}
	rect.Width, rect.Height, rect.KnotsU, rect.KnotsV, rect.RangeU, rect.RangeV = u.size, v.size, u.knots, v.knots, u.fractions, v.fractions
	k := bareSurfaces
	if !slices.ContainsFunc(b.corners, func(c corner) bool { return c.uv == none }) {
		k = mappedSurfaces
		for _, c := range b.corners {
			rect.Attributes.UVs = append(rect.Attributes.UVs, r.uvs[c.uv])
		}
	}
	if !slices.ContainsFunc(b.corners, func(c corner) bool { return itemOr(r.normals, c.normal, mgl32.Vec3{}) == mgl32.Vec3{} }) {
		for _, c := range b.corners {
			rect.Attributes.Normals = append(rect.Attributes.Normals, r.normals[c.normal])
		}
	}
	r.parts.of(k).patches.Add(b.line, rect)
	r.freeForm.nets = append(r.freeForm.nets, controlPoints{b.corners, rect.Points})
	return nil
}

func (r *reader) controlNet(b *body) tessellate.Rect {
	rect := tessellate.Rect{Basis: bases[b.basis], DegreeU: b.degrees[0], DegreeV: b.degrees[1]}
	weighted := b.rational && slices.ContainsFunc(b.corners, func(c corner) bool { return itemOr(r.weights, c.position, 1) != 1 })
	for _, c := range b.corners {
		rect.Points = append(rect.Points, r.positions[c.position])
		if weighted {
			rect.Weights = append(rect.Weights, itemOr(r.weights, c.position, 1))
		}
	}
	return rect
}
