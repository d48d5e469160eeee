package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
)

// maxSquarings is as in package kernel.
const maxSquarings = 9

// A shadeEmitter holds a vector of vertices, in camera space, and the light that has reached them so far.
type shadeEmitter struct {
	*machine
	run, highlight object

	normal                     triple
	position, toEye            [3]operand.Op
	diffuse, specular, ambient [3]operand.Op
}

func shade(m *machine) {
	s := shadeEmitter{machine: m, run: m.follow("Run", "Run"), highlight: m.follow("Highlight", "Highlight")}
	m.reserveSpills(16)
	lights := m.args.field("Lights")
	end := m.word(lights.Offset(8))
	m.SHLQ(operand.Imm(3), end)
	m.ADDQ(lights, end)
	// The lights before this one also shine in shadow.
	shadowing := m.word(end)
	m.when(m.args.field("HasCaster"), func() { m.advance(shadowing, -8) })

	m.eachVector(m.args.field("N"), func() {
		s.begin()
		next := m.word(lights)
		m.while(next, end, func() {
			m.CMPQ(next, shadowing)
			m.ifZero(func() { s.reflect(s.colorsOf("InShadow")) })
			s.light(object{"Light", m.word(operand.Mem{Base: next})})
			m.advance(next, 8)
		})
		s.output()
	})
}

// begin loads the vertices, and leaves them unlit.
func (s *shadeEmitter) begin() {
	load := func(field string) triple { return s.loadAhead(operand.Mem{Base: s.word(s.args.field(field))}) }
	p := load("Position")
	viewing, material := s.follow("Viewing", "Viewing"), s.follow("Material", "Material")
	position := s.viewPosition(viewing, p)
	toEye := s.machine.toEye(viewing, position, s.roughInverseRoot)
	for c := range 3 {
		s.position[c], s.toEye[c] = s.hold(position[c]), s.hold(toEye[c])
		s.diffuse[c], s.specular[c], s.ambient[c] = s.hold(s.zero()), s.hold(s.zero()), s.hold(s.scalar(material.field("Surroundings"), c))
	}
	s.normal = s.viewNormal(viewing, load("Normal"))
}

// light has a copy of its tail for each kind of light, so that the common ones meet few branches.
func (s *shadeEmitter) light(light object) {
	toLight := each(func(c int) vector { return s.scalar(light.field("Position"), c) })
	s.either(light.field("Positional"), func() {
		for c, v := range toLight {
			s.VSUBPS(s.position[c], v, v)
		}
		squared := s.squaredLength(toLight)
		q := s.roughInverseRoot(squared)
		s.rarely(light.field("Spot"), func() { s.store(s.inverseRoot(squared), q) }) // a narrow cone magnifies the error
		s.scale(toLight, q)
		fading := s.add(s.series(s.mul(squared, q), light.field("Attenuation"), 3), s.constant(1e-15))
		strength := s.keep(s.atMost(squared, s.scalar(light.field("RangeSquared"), 0)), s.roughInverse(fading))
		s.rarely(light.field("Spot"), func() { s.VMULPS(s.cone(light, toLight), strength, strength) })
		s.shine(light, toLight, func(v vector) vector { return s.mul(v, strength) })
	}, func() {
		s.shine(light, toLight, func(v vector) vector { return v })
	})
}

// shine adds a light's light from a direction. Dim scales a value by the share that arrives.
func (s *shadeEmitter) shine(light object, toLight triple, dim func(vector) vector) {
	s.rarely(light.field("HasAmbient"), func() { s.addColor(s.ambient, light.field("Ambient"), dim(s.constant(1)), nil) })
	facing := s.dot(s.normal, func(c int) operand.Op { return toLight[c] })
	lit := s.more(facing, s.zero(), nil)
	s.addColor(s.diffuse, light.field("Diffuse"), dim(facing), lit)
	s.when(s.highlight.field("Shows"), func() {
		between := each(func(c int) vector { return s.add(toLight[c], s.toEye[c]) })
		dot, squared := s.dot(s.normal, func(c int) operand.Op { return between[c] }), s.squaredLength(between)
		square, least := s.div(s.mul(dot, dot), squared), s.scalar(s.highlight.field("Least"), 0)
		shines := s.more(square, least, s.more(dot, s.zero(), lit))
		// Dimmer lanes would pass through denormals, which are slow.
		square = s.apply(s.VMAXPS, least, square)
		square = s.apply(s.VMINPS, s.scalar(s.highlight.field("Most"), 0), square)
		s.addColor(s.specular, light.field("Specular"), dim(s.raise(square)), shines)
	})
}

// addColor adds k times a colour to held sums, in some lanes or, if nil, in all.
func (s *shadeEmitter) addColor(sums [3]operand.Op, color operand.Mem, k vector, lanes mask) {
	if !s.wide() && lanes != nil {
		k = s.keep(lanes, k)
	}
	for c, sum := range sums {
		channel := s.scalar(color, c)
		switch {
		case !s.wide():
			s.store(s.horner(channel, k, sum), sum)
		case lanes == nil:
			s.VFMADD231PS(channel, k, sum)
		default:
			s.VFMADD231PS(channel, k, lanes, sum)
		}
	}
}

// raise follows its namesake in package kernel, in place.
func (s *shadeEmitter) raise(x vector) vector {
	raised, squared, again := s.newLabel("raised"), s.newLabel("squared"), s.newLabel("again")
	odd, squarings := s.GP32(), s.GP32()
	s.MOVL(s.highlight.field("Squarings"), squarings)
	for done := range maxSquarings {
		s.CMPL(squarings, operand.Imm(uint64(done)))
		s.JEQ(operand.LabelRef(squared))
		s.VMULPS(x, x, x)
	}
	s.Label(squared)
	s.MOVL(s.highlight.field("Odd"), odd)
	s.CMPL(odd, operand.Imm(1))
	s.aside(s.JNE, func() {
		s.TESTL(odd, odd)
		s.ifZero(func() {
			s.store(s.exp2(s.mul(s.log2(x), s.scalar(s.highlight.field("HalfPower"), 0))), x)
			s.JMP(operand.LabelRef(raised))
		})
		power := s.load(x)
		s.Label(again)
		s.SHRL(operand.Imm(1), odd)
		s.unlessZero(func() {
			s.VMULPS(power, power, power)
			s.TESTL(operand.U32(1), odd)
			s.unlessZero(func() { s.VMULPS(power, x, x) })
			s.JMP(operand.LabelRef(again))
		})
	})
	s.Label(raised)
	return x
}

func (m *machine) cone(light object, toLight triple) vector {
	cosine := m.dot(toLight, func(c int) operand.Op { return m.scalar(light.field("Axis"), c) })
	strength := m.clamp(m.mul(m.sub(cosine, m.scalar(light.field("CosOuter"), 0)), m.scalar(light.field("ConeScale"), 0)), 0, 1)
	m.CMPL(light.field("Falloff"), operand.U32(math.Float32bits(1)))
	m.unlessZero(func() {
		curved := m.exp2(m.mul(m.log2(strength), m.scalar(light.field("Falloff"), 0)))
		m.store(m.keep(m.less(m.zero(), strength), curved), strength)
	})
	return strength
}

func (s *shadeEmitter) colorsOf(field string) colorPlaces {
	return s.colorsIn(s.run, object{"Colors", s.address(s.run.field(field))})
}

// output projects the vertices, and packs them or leaves them in the run.
func (s *shadeEmitter) output() {
	done := packInput{colorPlaces: colorPlaces{s.diffuse, s.specular, s.hold(s.zero())}}
	s.reflect(done.colorPlaces)
	channels, toClip := operand.Mem{Base: s.word(s.args.field("Position"))}, operand.Mem{Base: s.word(s.args.field("ToClip"))}
	p := each(func(c int) vector { return s.load(s.channel(channels, c)) })
	for c := range done.clip {
		done.clip[c] = s.project(toClip, p, c)
	}
	stored := s.newLabel("stored")
	s.CMPQ(s.at, s.floats(s.args.field("Packed").Offset(wordBytes)))
	s.aside(s.JGE, func() {
		move, lit := func(from, to operand.Op) { s.store(s.inRegister(from), to) }, s.colorsOf("Lit")
		for c, v := range done.clip {
			move(v, s.runChannel(s.run, "Clip", c))
		}
		for c := range 3 {
			move(done.diffuse[c], lit.diffuse[c])
			move(done.specular[c], lit.specular[c])
		}
		move(done.alpha, lit.alpha)
		s.JMP(operand.LabelRef(stored))
	})
	dst := s.GP64()
	s.IMUL3Q(operand.Imm(vertexBytes/floatBytes), s.at, dst)
	s.ADDQ(s.args.field("Packed"), dst)
	s.packVector(operand.Mem{Base: dst}, &done, s.run, s.follow("Projection", "Projection"))
	s.Label(stored)
}

// reflect writes the colours that the light so far gives.
func (s *shadeEmitter) reflect(to colorPlaces) {
	material := s.follow("Material", "Material")
	// write takes a function that gives one channel of one of the material's terms.
	write := func(term func(name string, c int) vector) {
		for c := range 3 {
			sum := term("Emissive", c)
			s.addProduct(sum, s.inRegister(s.ambient[c]), term("Ambient", c))
			s.addProduct(sum, s.inRegister(s.diffuse[c]), term("Diffuse", c))
			s.store(s.clamp(sum, 0, 1), to.diffuse[c])
			s.store(s.clamp(s.mul(s.inRegister(s.specular[c]), term("Specular", c)), 0, 1), to.specular[c])
		}
		s.store(s.clamp(term("Diffuse", 3), 0, 1), to.alpha)
	}
	scale := func(name string, c int) vector { return s.scalar(material.field(name).Offset(wordBytes), c) }
	colored := s.word(material.field("Diffuse"))
	for _, name := range []string{"Ambient", "Specular", "Emissive"} {
		s.ORQ(material.field(name), colored)
	}
	done := s.newLabel("reflected")
	s.aside(s.JNE, func() {
		write(func(name string, c int) vector {
			v, channels := scale(name, c), s.word(material.field(name))
			s.TESTQ(channels, channels)
			s.unlessZero(func() { s.VMULPS(s.channel(operand.Mem{Base: channels}, c), v, v) })
			return v
		})
		s.JMP(operand.LabelRef(done))
	})
	write(scale)
	s.Label(done)
}
