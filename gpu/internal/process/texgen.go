package process

import (
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// coordinateSet returns the attribute that a stage reads, or nil.
func (p *Processor) coordinateSet(stage int) *mesh.Attribute {
	switch from := p.draw.Setup.Stage(stage).From; {
	case from >= vertex.Set0:
		return p.loaded.mesh.Find(vertex.TexCoord, int(from-vertex.Set0))
	case from == vertex.OwnSet || p.loaded.mesh.Transformed():
		return p.loaded.mesh.Find(vertex.TexCoord, stage)
	}
	return nil
}

// stagesInUse returns the listed stages that something reads.
func (p *Processor) stagesInUse(everyStage bool) []vertex.Stage {
	switch setup := p.draw.Setup; {
	case everyStage:
		return setup.Stages
	case setup.NeedsUV:
		return setup.Stages[:min(1, len(setup.Stages))]
	}
	return nil
}

func (p *Processor) generates(everyStage bool) bool {
	stages := p.stagesInUse(everyStage)
	for i := range stages {
		if stages[i].From.Generated() {
			return true
		}
	}
	return false
}

// coordinates returns the scratch channels of a stage.
func (p *Processor) coordinates(stage int) *[4][]float32 {
	channels := &p.coords[stage]
	for c := range channels {
		channels[c] = kernel.Channel(channels[c], kernel.MaxRun)[:p.in.n]
	}
	return channels
}

// generate writes the input of every generating stage, for one tile.
func (p *Processor) generate(first, n int, everyStage bool) {
	stages := p.stagesInUse(everyStage)
	for s := range stages {
		if !stages[s].From.Generated() {
			continue
		}
		dst := (*[3][]float32)(p.coordinates(s)[:])
		for i := range n {
			position, normal, toEye := tileVector(&p.tile.Position, i), tileVector(&p.tile.Normal, i), tileVector(&p.tile.ToEye, i)
			Generate(stages[s].From, position, normal, toEye).Store(dst, first+i)
		}
	}
}

// Generate returns generated coordinates, from vectors in camera space.
func Generate(from vertex.Coordinates, position, normal, toEye geom.Vec) geom.Vec {
	switch from {
	case vertex.CameraPosition:
		return position
	case vertex.CameraNormal:
		return normal
	}
	reflection := normal.Scale(2 * toEye.Dot(normal)).Sub(toEye)
	if from == vertex.CameraReflection {
		return reflection
	}
	between := reflection.Add(geom.Vec{Z: 1}).Unit()
	return geom.Vec{X: between.X/2 + 0.5, Y: between.Y/2 + 0.5}
}

func generatedSize(from vertex.Coordinates) int {
	if from == vertex.SphereMap {
		return 2
	}
	return 3
}

// finishCoordinates transforms the stages' inputs.
func (p *Processor) finishCoordinates(everyStage bool) {
	setup := p.draw.Setup
	switch stage := setup.Stage(0); {
	case everyStage:
		for s := range setup.Stages {
			p.finishStage(s)
		}
	case !setup.NeedsUV: // nothing reads the run's
	case stage.From.Generated() && p.draw.PerPixel:
		p.giveUV(nil, 0, &plainStage)
	case stage.Count == 0 && !stage.From.Generated():
		p.giveUV(&p.in.uv, p.format.uvSize, stage)
	default:
		channels, size := p.coordinates(0), generatedSize(stage.From)
		if !stage.From.Generated() {
			size = p.copyChannels(channels, p.in.uv[:p.format.uvSize], 0)
		}
		p.giveUV(channels, p.transform(channels, size, stage), stage)
	}
}

// finishStage leaves all four outputs of a stage in its scratch channels.
func (p *Processor) finishStage(s int) {
	stage, channels := p.draw.Setup.Stage(s), p.coordinates(s)
	size := generatedSize(stage.From)
	if a := p.coordinateSet(s); a != nil {
		size = p.copyChannels(channels, a.Channels[:a.Size], p.loaded.first)
	} else if !stage.From.Generated() {
		size = p.copyChannels(channels, nil, 0)
	}
	for c := p.transform(channels, size, stage); c < 4; c++ {
		kernel.Fill(channels[c], float32(c/3))
	}
}

// copyChannels returns how many channels it filled. A set that is absent is two zeros.
func (p *Processor) copyChannels(dst *[4][]float32, src [][]float32, first int) int {
	if len(src) == 0 {
		clear(dst[0])
		clear(dst[1])
		return 2
	}
	for c, channel := range src {
		copy(dst[c], channel[first:])
	}
	return len(src)
}

// transform applies a stage's matrix in place, and returns the number of outputs.
func (p *Processor) transform(channels *[4][]float32, size int, stage *vertex.Stage) int {
	if stage.Count == 0 {
		return size
	}
	// The kernel supplies w = 1, so the column that meets the padding's 1 moves there.
	var matrix [16]float32
	src := [3][]float32{p.zeros, p.zeros, p.zeros}
	copy(src[:], channels[:size])
	copy(matrix[:12], stage.Matrix[:4*size])
	w := p.Out.UV[2][:p.in.n] // free until giveUV
	if size < 4 {
		copy(matrix[12:], stage.Matrix[4*size:])
	} else {
		copy(w, channels[3])
	}
	p.set.Transform(&kernel.Transform{Dst: *channels, Src: src, Matrix: &matrix, N: p.in.n})
	for c := 0; c < 4 && size == 4; c++ {
		p.set.Mix(&kernel.Mix{Dst: channels[c], A: channels[c], B: w, ScaleA: 1, ScaleB: stage.Matrix[12+c], N: p.in.n})
	}
	return stage.Count
}

// giveUV puts the first stage's outputs in the run.
func (p *Processor) giveUV(channels *[4][]float32, size int, stage *vertex.Stage) {
	n := p.in.n
	if stage.Projected {
		size--
		copy(p.Out.UV[2][:n], channels[size])
	}
	for c := range 2 {
		if c < size {
			copy(p.Out.UV[c][:n], channels[c])
		} else {
			clear(p.Out.UV[c][:n])
		}
	}
}
