package obj

import (
	"errors"
	"fmt"
	"strings"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/components"
)

// A library has the materials of all a model's MTL files.
type library struct {
	materials  map[string]*material
	found      map[name]*material
	files      map[string]bool
	incomplete bool // a file is missing, which one warning covers
	looks      map[lookKey]*components.Look
	blends     map[blendKey]blended
}

func newLibrary() library {
	return library{
		materials: map[string]*material{}, found: map[name]*material{}, files: map[string]bool{},
		looks: map[lookKey]*components.Look{}, blends: map[blendKey]blended{},
	}
}

// A material is as its file has it. Its textures are read, and its warnings given, only if it is used.
type material struct {
	name string
	file *source.File

	diffuse, specular, emissive components.Color
	exponent                    *float32 // Ns
	dissolve                    *float32 // d
	dissolveLine                int
	transparency                float32 // Tr
	illumination                int
	texture, mask               textureMap
	emissiveMap                 bool
	ignored                     []remark
}

type remark struct {
	line int
	text string
}

func (m *material) ignore(line int, format string, args ...any) {
	m.ignored = append(m.ignored, remark{line, fmt.Sprintf(format, args...)})
}

// add reads the files of an mtllib statement: one whose name may have spaces, or else several.
func (l *library) add(from *source.File, line int, names string) error {
	for _, name := range libraryNames(from, names) {
		found, err := from.Find(name)
		if err == nil && l.files[found] {
			continue
		}
		file, err := from.Open(name)
		if errors.Is(err, source.ErrLimit) {
			return fmt.Errorf("material library %w", err)
		} else if err != nil {
			from.Warnf(line, "material library %w", err)
			l.incomplete = true
			continue
		}
		l.files[found] = true
		if err := l.read(file); err != nil {
			return err
		}
	}
	return nil
}

func libraryNames(from *source.File, names string) (list []string) {
	if _, err := from.Find(names); err == nil {
		return []string{names}
	}
	var words []string
	for word := range strings.FieldsSeq(withoutComment(names)) {
		_, err := from.Find(word)
		words = append(words, word)
		if err == nil && len(words) == 1 || strings.HasSuffix(strings.ToLower(strings.Trim(word, `"`)), ".mtl") {
			list, words = append(list, strings.Join(words, " ")), nil
		}
	}
	if len(words) > 0 {
		list = append(list, strings.Join(words, " "))
	}
	return list
}

// withoutComment is the second reading of a name, since 3ds Max writes such names as "Material #25".
func withoutComment(name string) string {
	for i := 1; i < len(name); i++ {
		if name[i] == '#' && name[i-1] <= ' ' {
			return strings.TrimSpace(name[:i])
		}
	}
	return name
}

func (l *library) read(file *source.File) error {
	s := file.Scan()
	s.Continued = true
	m := &material{} // takes what comes before the first name
	for s.Next() {
		word := s.Word()
		switch keyword := strings.ToLower(string(word)); {
		case keyword == "newmtl":
			m = &material{name: s.Rest(), file: file, illumination: 2}
			l.materials[m.name] = m
			if short := withoutComment(m.name); l.materials[short] == nil {
				l.materials[short] = m
			}
		case isKeyword(word):
			m.statement(s, keyword, string(word))
		default:
			s.Failf("%s is not an MTL statement", source.Quote(word))
		}
	}
	return s.Err()
}

func (m *material) statement(s *source.Scanner, keyword, spelled string) {
	switch keyword {
	case "kd":
		m.diffuse = m.readColor(s)
	case "ks":
		m.specular = m.readColor(s)
	case "ke":
		m.emissive = m.readColor(s)
	case "ns":
		m.exponent = new(s.Float())
	case "d":
		if string(s.Peek()) == "-halo" {
			m.ignore(s.Line(), "the option %s is ignored", s.Word())
		}
		m.dissolve, m.dissolveLine = new(s.Float()), s.Line()
	case "tr":
		m.transparency = s.Float()
	case "illum":
		m.illumination = int(mgl32.Clamp(s.Float(), 0, 10))
	case "map_kd":
		m.texture = m.readMap(s)
	case "map_d":
		m.mask = m.readMap(s)
	case "pm", "ps", "pc", "aniso":
		if s.More() && s.Float() != 0 {
			m.ignore(s.Line(), "%s is ignored", spelled)
		}
	case "ka", "map_ka", "ni", "tf", "kt", "km", "sharpness", "pr", "pcr", "anisor", "map_aat":
		// Ambient light takes the diffuse colour, and the rest are for ray tracers.
	default:
		m.emissiveMap = m.emissiveMap || keyword == "map_ke"
		m.ignore(s.Line(), "%s is ignored", source.Quote(spelled))
	}
}

// readColor reads r g b, or one level of grey.
func (m *material) readColor(s *source.Scanner) components.Color {
	if space := string(s.Peek()); space == "spectral" || space == "xyz" {
		m.ignore(s.Line(), "%s colours are ignored", space)
		return components.Color{}
	}
	level := func() float32 { return mgl32.Clamp(s.Float(), 0, 1) }
	r := level()
	if !s.More() {
		return components.Gray(r)
	}
	return components.RGB(r, level(), level())
}

// A textureMap is a statement such as map_Kd.
type textureMap struct {
	line          int
	reference     string
	offset, scale mgl32.Vec2
	clamp         bool
	channel       string
}

func (m *material) readMap(s *source.Scanner) textureMap {
	t := textureMap{line: s.Line(), scale: mgl32.Vec2{1, 1}}
	for {
		before := *s
		switch option := strings.ToLower(string(s.Word())); option {
		case "-o":
			t.offset = readOption(s, mgl32.Vec2{})
		case "-s":
			t.scale = readOption(s, mgl32.Vec2{1, 1})
		case "-t", "-mm":
			if neutral := map[string]mgl32.Vec2{"-mm": {0, 1}}[option]; readOption(s, neutral) != neutral {
				m.ignore(t.line, "the option %s is ignored", option)
			}
		case "-clamp":
			t.clamp = strings.EqualFold(string(s.Word()), "on")
		case "-imfchan":
			t.channel = strings.ToLower(string(s.Word()))
		case "-blendu", "-blendv", "-bm", "-boost", "-cc", "-texres", "-type", "-colorspace":
			s.Word()
		default:
			*s = before
			t.reference = s.Rest()
			return t
		}
	}
}

// readOption reads one to three numbers. The last word of the line is the file's name, even if it is a number too.
func readOption(s *source.Scanner, value mgl32.Vec2) mgl32.Vec2 {
	value[0] = s.Float()
	for i := 1; i < 3; i++ {
		ahead := *s
		if _, err := source.ParseFloat([]byte(strings.ReplaceAll(string(ahead.Word()), ",", "."))); err != nil || !ahead.More() {
			break
		}
		x := s.Float()
		if i == 1 {
			value[1] = x
		}
	}
	return value
}
