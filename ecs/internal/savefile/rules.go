package savefile

import (
	"errors"
	"fmt"
	"reflect"
	"time"
	"unsafe"
)

// A Treatment is a way of saving.
type Treatment uint8

const (
	// Direct saves a type's contents.
	Direct Treatment = iota
	// Described saves a description in place of each value of a type.
	Described
	// Skipped saves nothing of a type.
	Skipped
	// Named saves a name in place of one value.
	Named
)

// A Rule says how one type is saved, or for Named one value.
type Rule struct {
	Treatment Treatment
	Name      string
	Type      reflect.Type
	Value     reflect.Value // for Named

	description reflect.Type
	describe    func(value reflect.Value) (description reflect.Value)
	rebuild     func(value, description reflect.Value) error
}

// Describe returns the rule that saves a T as a D.
func Describe[T, D any](name string, describe func(T) D, rebuild func(D) (T, error)) Rule {
	return Rule{
		Treatment: Described, Name: name, Type: reflect.TypeFor[T](), description: reflect.TypeFor[D](),
		describe: func(value reflect.Value) reflect.Value {
			return reflect.ValueOf(new(describe(*value.Addr().Interface().(*T)))).Elem()
		},
		rebuild: func(value, description reflect.Value) (err error) {
			*value.Addr().Interface().(*T), err = rebuild(*description.Addr().Interface().(*D))
			return err
		},
	}
}

// instant describes a time.Time, whose location is a pointer into the time package.
type instant struct {
	Seconds             int64
	Nanoseconds, Offset int
	Zone                string
}

func describeTime(t time.Time) instant {
	zone, offset := t.Zone()
	return instant{t.Unix(), t.Nanosecond(), offset, zone}
}

func rebuildTime(i instant) (time.Time, error) {
	t := time.Unix(i.Seconds, int64(i.Nanoseconds))
	if i.Zone == "UTC" && i.Offset == 0 {
		return t.UTC(), nil
	}
	return t.In(time.FixedZone(i.Zone, i.Offset)), nil
}

// builtIn returns the rules that hold wherever the caller's say nothing.
func builtIn() []Rule {
	rules := []Rule{Describe("time.Time", describeTime, rebuildTime)}
	for _, v := range []any{false, "", 0, int8(0), int16(0), int32(0), int64(0), uint(0), uint8(0), uint16(0), uint32(0),
		uint64(0), float32(0), float64(0)} {
		rules = append(rules, Rule{Name: reflect.TypeOf(v).String(), Type: reflect.TypeOf(v)})
	}
	return rules
}

// rulebook indexes the rules, and keeps the plans made from them.
type rulebook struct {
	entity  reflect.Type
	byType  map[reflect.Type]*Rule
	byValue map[identity]*Rule
	byName  map[string]*Rule
	// open holds the packages whose unexported fields may be followed: those of which some type is saved directly.
	open  map[string]bool
	plans map[reflect.Type]*plan
}

func newRulebook(rules []Rule, entity reflect.Type) (*rulebook, error) {
	b := &rulebook{
		entity: entity, byType: map[reflect.Type]*Rule{}, byValue: map[identity]*Rule{}, byName: map[string]*Rule{},
		open: map[string]bool{}, plans: map[reflect.Type]*plan{},
	}
	defaults := builtIn()
	for i := range defaults {
		b.byName[defaults[i].Name] = &defaults[i]
	}
	for i := range rules {
		if err := b.add(&rules[i]); err != nil {
			return nil, fmt.Errorf("the catalog: %w", err)
		}
	}
	for _, rule := range defaults {
		if b.byType[rule.Type] == nil {
			b.byType[rule.Type] = &rule
		}
	}
	return b, nil
}

// add keeps the first name of a type or value for writing, and every name for reading.
func (b *rulebook) add(rule *Rule) error {
	if rule.Type == nil {
		return errors.New("an entry is empty")
	}
	if rule.Treatment == Named {
		if !isReference(rule.Type.Kind()) || rule.Value.IsNil() {
			return fmt.Errorf("%q must name a pointer, function, channel, slice or map that is not nil", rule.Name)
		}
		if id := identify(rule.Value); b.byValue[id] == nil {
			b.byValue[id] = rule
		}
	} else if first := b.byType[rule.Type]; first == nil {
		b.byType[rule.Type] = rule
	} else if first.Treatment != rule.Treatment || first.description != rule.description {
		return fmt.Errorf("%v is listed in two ways", rule.Type)
	}
	if rule.Treatment == Skipped {
		return nil
	}
	if rule.Name == "" {
		return fmt.Errorf("%v has no name", rule.Type)
	}
	if first := b.byName[rule.Name]; first != nil && !first.sameSubject(rule) {
		return fmt.Errorf("%q names both a %v and a %v", rule.Name, first.Type, rule.Type)
	}
	b.byName[rule.Name] = rule
	typ := rule.Type
	if rule.Treatment == Direct {
		if typ.Kind() == reflect.Pointer {
			typ = typ.Elem()
		}
		b.open[typ.PkgPath()] = true
	}
	return nil
}

func (r *Rule) sameSubject(other *Rule) bool {
	if r.Treatment == Named && other.Treatment == Named {
		return identify(r.Value) == identify(other.Value)
	}
	return r.Type == other.Type && r.Treatment != Named && other.Treatment != Named
}

// typeNamed returns the plan of the type that a file calls name.
func (b *rulebook) typeNamed(name string) (*plan, error) {
	if rule := b.byName[name]; rule != nil && rule.Treatment != Named {
		return b.plan(rule.Type), nil
	}
	return nil, fmt.Errorf("the catalog has no type named %q", name)
}

func isReference(kind reflect.Kind) bool {
	return kind == reflect.Pointer || kind == reflect.Slice || kind == reflect.Map || kind == reflect.Func || kind == reflect.Chan
}

// identity is equal for references to the same thing.
type identity struct {
	typ     reflect.Type
	address unsafe.Pointer
	length  int
}

// identify takes an addressable reference.
func identify(v reflect.Value) identity {
	switch v.Kind() {
	case reflect.Func:
		// UnsafePointer gives the code, which closures share. The type is left out because functions convert freely.
		return identity{address: *(*unsafe.Pointer)(v.Addr().UnsafePointer())}
	case reflect.Slice:
		return identity{v.Type(), v.UnsafePointer(), v.Len()}
	default:
		return identity{typ: v.Type(), address: v.UnsafePointer()}
	}
}

// addressable returns a copy of v that has an address.
func addressable(v reflect.Value) reflect.Value {
	copied := reflect.New(v.Type()).Elem()
	copied.Set(v)
	return copied
}
