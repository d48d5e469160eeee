package process

import (
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// Shade runs the fixed function on posed vertices. Back reverses their normals.
func (p *Processor) Shade(back bool) { p.shade(back, false) }

// ShadeInto is Shade that packs the first vertices into dst on the way, if it can. It returns how many it has packed, which
// the run then lacks. Dst is as kernel.Shade.Packed.
func (p *Processor) ShadeInto(dst []kernel.Vertex, projection *kernel.Projection, back bool) int {
	if !p.draw.litHere() {
		dst = nil
	}
	p.shading.Packed, p.shading.Projection = dst, projection
	p.shade(back, false)
	p.shading.Packed = nil
	return len(dst)
}

// shade with everyStage leaves texture coordinates in p.coords, and not in the run.
func (p *Processor) shade(back, everyStage bool) {
	d, setup := &p.draw, p.draw.Setup
	lit := d.litHere()
	scaled := p.loaded.sized && setup.Points.Attenuation != [3]float32{}
	generates := !d.PerPixel && p.generates(everyStage)
	p.viewing.Normalize, p.viewing.LocalViewer = setup.NormalizeNormals, !setup.DistantViewer && (setup.Specular || generates)
	if back {
		p.reverseNormals()
	}
	if !lit {
		p.Project()
		p.paint()
	}
	if mode := setup.Fog.Mode; d.PerPixel || mode == vertex.NoFog || mode == vertex.GivenFog {
		p.giveFog()
	} else {
		fog := setup.fog
		fog.Dst, fog.Position, fog.Matrix, fog.N = p.Out.Fog[:], p.in.Position, &p.viewing.Matrix, p.in.n
		p.set.Fog(&fog)
	}
	p.giveSizes()
	for first := 0; first < p.in.n && (scaled || generates || d.PerPixel); first += kernel.TileSize {
		n := min(kernel.TileSize, p.in.n-first)
		p.set.View(&kernel.View{Tile: &p.tile, Position: &p.in.Position, Normal: &p.in.Normal, Viewing: &p.viewing, First: first, N: n})
		if scaled {
			p.scaleSizes(first, n)
		}
		if generates {
			p.generate(first, n, everyStage)
		}
		for c := 0; c < 3 && d.PerPixel; c++ {
			copy(p.Out.Lit.Specular[c][first:], p.tile.Normal[c][:n])
		}
	}
	p.clampSizes()
	p.finishCoordinates(everyStage)
	if lit {
		p.light()
	}
	if back {
		p.reverseNormals()
	}
	if !lit || !p.shading.HasCaster {
		p.copyToShadow()
	}
}

func (p *Processor) reverseNormals() {
	for r := range p.viewing.Matrix.Normal {
		row := &p.viewing.Matrix.Normal[r]
		row[0], row[1], row[2] = -row[0], -row[1], -row[2]
	}
}

func (p *Processor) chooseMaterial() {
	given, sources, tint := &p.draw.Setup.Material, &p.format.sources, &p.draw.Tint
	m := &p.material
	p.chooseTerm(&m.Diffuse, sources.Diffuse, given.Diffuse[:])
	p.chooseTerm(&m.Ambient, sources.Ambient, given.Ambient[:])
	p.chooseTerm(&m.Specular, sources.Specular, given.Specular[:])
	p.chooseTerm(&m.Emissive, sources.Emissive, given.Emissive[:])
	m.Surroundings = p.draw.Setup.Ambient
	for c, k := range tint {
		m.Diffuse.Scale[c] *= k
		m.Ambient.Scale[c] *= k
	}
}

func (p *Processor) chooseTerm(t *kernel.Term, source vertex.Source, color []float32) {
	if source == vertex.FromMaterial {
		t.Colors = nil
		copy(t.Scale[:], color)
	} else {
		t.Colors, t.Scale = &p.in.colors[source-vertex.FromColor1], [4]float32{1, 1, 1, 1}
	}
}

func (p *Processor) light() {
	p.chooseMaterial()
	k := &p.shading
	k.Position, k.Normal, k.Highlight, k.N = &p.in.Position, &p.in.Normal, &p.draw.Setup.highlight, p.in.n
	p.set.Shade(k)
}

// paint gives unlit vertices their own colours.
func (p *Processor) paint() {
	out, n := &p.Out, p.in.n
	colored := p.format.colors[0]
	if d := &p.draw; d.PerPixel && !d.Setup.Unlit && !d.Unlit {
		colored = Uses(p.format.sources, vertex.FromColor1)
	}
	for c, dst := range [...]*kernel.RunChannel{&out.Lit.Diffuse[0], &out.Lit.Diffuse[1], &out.Lit.Diffuse[2], &out.Alpha} {
		own := p.in.colors[0][c]
		if colored {
			p.set.Mix(&kernel.Mix{Dst: dst[:], A: own, B: own, ScaleA: p.draw.Tint[c], N: n})
		} else {
			kernel.Fill(dst[:n], p.draw.Tint[c])
		}
	}
	for c := range out.Lit.Specular {
		if p.format.colors[1] && p.draw.Setup.Specular {
			copy(out.Lit.Specular[c][:n], p.in.colors[1][c])
		} else {
			clear(out.Lit.Specular[c][:n])
		}
	}
}

// Uses reports whether any colour comes from a source.
func Uses(s vertex.Sources, source vertex.Source) bool {
	return s.Diffuse == source || s.Ambient == source || s.Specular == source || s.Emissive == source
}

// copyToShadow is for vertices that a shadow does not change.
func (p *Processor) copyToShadow() {
	if !p.draw.HasVolumes {
		return
	}
	for c := range 3 {
		copy(p.Out.InShadow.Diffuse[c][:p.in.n], p.Out.Lit.Diffuse[c][:])
		copy(p.Out.InShadow.Specular[c][:p.in.n], p.Out.Lit.Specular[c][:])
	}
}

func (p *Processor) giveFog() {
	fog := p.Out.Fog[:p.in.n]
	switch {
	case p.draw.Setup.Fog.Mode == vertex.NoFog:
	case p.format.colors[1]:
		copy(fog, p.in.colors[1][3])
	default:
		kernel.Fill(fog, 1)
	}
}

func (p *Processor) giveSizes() {
	if p.format.size {
		copy(p.Out.Size[:p.in.n], p.in.size)
	} else if p.loaded.sized {
		kernel.Fill(p.Out.Size[:p.in.n], p.draw.Setup.Points.Size)
	}
}

func (p *Processor) scaleSizes(first, n int) {
	a, height := p.draw.Setup.Points.Attenuation, p.draw.Scene.Viewport[3]
	for i := range n {
		d := float32(tileVector(&p.tile.Position, i).Len())
		p.Out.Size[first+i] *= height / geom.Sqrt(a[0]+a[1]*d+a[2]*d*d+1e-30)
	}
}

func (p *Processor) clampSizes() {
	if p.loaded.sized {
		limits := &p.draw.Setup.Points
		for i, size := range p.Out.Size[:p.in.n] {
			p.Out.Size[i] = min(max(size, limits.Min), limits.Max)
		}
	}
}

func tileVector(channels *[3][kernel.TileSize + kernel.Lanes]float32, i int) geom.Vec {
	return geom.Vec{X: float64(channels[0][i]), Y: float64(channels[1][i]), Z: float64(channels[2][i])}
}
