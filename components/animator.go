package components

import (
	"fmt"
	"math"
	"slices"

	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/internal/geom"
)

// An Animator plays clips on the transforms and morph weights of other entities. Spawning a model that has clips puts an
// Animator on the model's root. An animator plays nothing until [Animator.Play] is called. It changes only the properties
// for which its playing clips have a track.
type Animator struct {
	// Clips are the clips that can be played. The animator never changes them, so animators can share them.
	Clips []Clip
	// Targets are the entities that the clips move. Each Track.Target is an index into Targets. An entity must not be the
	// target of two animators.
	Targets []Target

	// mix has the clips that show. The last is the one that plays, unless stopped; the others are fading out.
	mix      []Playback
	stopped  bool
	fade     float32 // seconds that are left of it
	speed    float32
	hasSpeed bool
	edited   bool // since the last pose

	turns []fadingTurn // by target, during a fade
	faded float32      // the share of the fade's way that has been gone since the last pose
}

// A Target is an entity that clips move. Rest and RestWeights are the transform and the morph weights that the entity
// returns to when the clips stop.
type Target struct {
	Entity      ecs.Entity
	Rest        Transform
	RestWeights []float32
}

// PlayOptions say how a clip is played. The zero value starts the clip at once, and loops it.
type PlayOptions struct {
	// Fade is the length of the cross-fade from the current pose to the clip, in seconds.
	Fade float32
	// Once plays the clip one time and then holds its last pose. By default, the clip loops.
	Once bool
}

// A Playback is one clip's contribution to a pose.
type Playback struct {
	// Clip is an index into the animator's Clips.
	Clip int
	// Time is in seconds from the start of the clip.
	Time float64
	// Weight is the clip's share of the pose. If the weights of all the clips sum to less than 1, the remainder goes to the
	// targets' rest pose.
	Weight float32

	duration float64
	once     bool
	unposed  float64 // how far Time has moved since the last pose
}

// Play starts the named clip. The options may be nil. If no clip has that name, Play returns an error that lists the clips,
// and changes nothing.
//
// If the clip is already playing and has not finished, it continues without restarting, so a game may call Play on every
// tick. A looping clip that is fading out also continues, if the options give a Fade and do not set Once.
func (a *Animator) Play(name string, options *PlayOptions) error {
	clip := slices.IndexFunc(a.Clips, func(c Clip) bool { return c.Name == name })
	if clip < 0 {
		names := make([]string, len(a.Clips))
		for i := range a.Clips {
			names[i] = a.Clips[i].Name
		}
		return fmt.Errorf("components: no clip is named %q; there are %q", name, names)
	}
	var how PlayOptions
	if options != nil {
		how = *options
	}
	if p := a.current(); p != nil && p.Clip == clip && !a.Finished() {
		p.once = how.Once
		return nil
	}
	next := Playback{Clip: clip, duration: float64(a.Clips[clip].Duration()), once: how.Once}
	if a.Speed() < 0 {
		next.Time = next.duration
	}
	for i, p := range a.mix {
		resumes := p.Clip == clip && p.Weight > 0 && how.Fade > 0 && !p.once && !how.Once
		if resumes {
			next = p
		}
		if resumes || p.Clip == clip && p.Weight == 0 {
			a.mix = slices.Delete(a.mix, i, i+1)
			break
		}
	}
	a.mix, a.stopped = append(a.mix, next), false
	a.startFade(how.Fade)
	return nil
}

// Stop fades to the rest pose over fade seconds.
func (a *Animator) Stop(fade float32) {
	if !a.stopped || fade < a.fade {
		a.stopped = true
		a.startFade(fade)
	}
}

func (a *Animator) startFade(seconds float32) {
	a.fade, a.edited = seconds, true
	if !(seconds > 0) {
		a.fade = 0
		a.shift(1)
		a.turns = a.turns[:0]
	}
}

// shift moves the weights a share of the way to where the fade ends.
func (a *Animator) shift(share float32) {
	a.faded = 1 - (1-a.faded)*(1-share)
	for i := range a.mix {
		p := &a.mix[i]
		if p == a.current() {
			p.Weight = 1 - (1-p.Weight)*(1-share)
			continue
		}
		p.Weight *= 1 - share
		if p.Weight < 1e-4 { // so that fades that are always cut short do not pile up
			p.Weight = 0
		}
	}
}

func (a *Animator) current() *Playback {
	if a.stopped || len(a.mix) == 0 {
		return nil
	}
	return &a.mix[len(a.mix)-1]
}

// Playing returns the name of the clip that was last started. It returns "" if no clip has been started, or after
// [Animator.Stop].
func (a *Animator) Playing() string {
	if p := a.current(); p != nil && uint(p.Clip) < uint(len(a.Clips)) {
		return a.Clips[p.Clip].Name
	}
	return ""
}

// Finished reports whether a clip that was played with Once has reached its end. If the speed is negative, the end is time
// 0. A looping clip never finishes.
func (a *Animator) Finished() bool {
	p := a.current()
	if p == nil || !p.once {
		return false
	}
	if a.Speed() < 0 {
		return p.Time <= 0
	}
	return p.Time >= p.duration
}

// Time returns the position within the playing clip, in seconds. It returns 0 if no clip is playing.
func (a *Animator) Time() float32 {
	if p := a.current(); p != nil {
		return float32(p.Time)
	}
	return 0
}

// Seek jumps to a time in the playing clip. If no clip is playing, Seek does nothing. A time outside the clip wraps around
// if the clip loops, and is clamped otherwise. The new pose shows after the next update, even an update of zero seconds.
func (a *Animator) Seek(seconds float32) {
	if p := a.current(); p != nil {
		p.seek(float64(seconds))
		a.edited = true
	}
}

func (p *Playback) seek(time float64) {
	switch {
	case time >= 0 && time <= p.duration:
	case p.once || p.duration == 0:
		time = min(max(time, 0), p.duration)
	default:
		time -= p.duration * math.Floor(time/p.duration)
	}
	p.unposed += time - p.Time
	p.Time = time
}

// Speed returns the factor by which clips and fades are sped up. The default is 1.
func (a *Animator) Speed() float32 {
	if a.hasSpeed {
		return a.speed
	}
	return 1
}

// SetSpeed sets the factor by which clips and fades are sped up. Zero pauses clips and fades. A negative speed plays clips
// backward.
func (a *Animator) SetSpeed(speed float32) { a.speed, a.hasSpeed = speed, true }

// Advance is for the animate system; games need not call it. It advances the clips and the fade by the given time, and
// returns the playbacks that make up the new pose. It returns nil if the pose has not changed. A clip that has faded out is
// listed one last time, with a Weight of zero.
func (a *Animator) Advance(seconds float32) []Playback {
	for i := len(a.mix) - 1; i >= 0 && !a.edited; i-- {
		if p := &a.mix[i]; p.Weight == 0 && p != a.current() {
			a.mix = slices.Delete(a.mix, i, i+1)
		}
	}
	step, changed := seconds*a.Speed(), a.edited
	if a.fade > 0 && step != 0 {
		passed := min(geom.Abs(step), a.fade)
		a.shift(passed / a.fade)
		a.fade, changed = a.fade-passed, true
	}
	for i := range a.mix {
		p, before := &a.mix[i], a.mix[i].Time
		p.seek(before + float64(step))
		changed = changed || p.Time != before
	}
	a.edited = false
	if !changed {
		return nil
	}
	return a.mix
}
