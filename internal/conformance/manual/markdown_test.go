package manual_test

import (
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A page is what can go stale in a Markdown file.
type page struct {
	snippets, links []quote
	// anchors are those that GitHub gives the headings.
	anchors []string
}

type quote struct {
	line int
	text string
}

var (
	codeSpan    = regexp.MustCompile("`[^`]*`")
	link        = regexp.MustCompile(`\]\(<?([^\s)>]+)|\b(?:src|href)="([^"]+)"|^\[[^\]^]+\]:\s+(\S+)`)
	heading     = regexp.MustCompile(`^#+ +(.*)`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

func parse(markdown string) (p page) {
	var fenced, inGo bool
	var indent string // of the fence, within a list
	for i, line := range strings.Split(strings.ReplaceAll(markdown, "\r\n", "\n"), "\n") {
		before, language, isFence := strings.Cut(line, "```")
		switch {
		case isFence && strings.TrimSpace(before) == "":
			fenced, indent = !fenced, before
			inGo = fenced && strings.TrimSpace(language) == "go"
			if inGo {
				p.snippets = append(p.snippets, quote{line: i + 1})
			}
		case inGo:
			p.snippets[len(p.snippets)-1].text += strings.TrimPrefix(line, indent) + "\n"
		case !fenced:
			for _, m := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(line, ""), -1) {
				p.links = append(p.links, quote{i + 1, m[1] + m[2] + m[3]})
			}
			if m := heading.FindStringSubmatch(line); m != nil {
				p.addAnchor(m[1])
			}
		}
	}
	return p
}

func (p *page) addAnchor(title string) {
	stem := strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(title), ""), " ", "-")
	anchor := stem
	for n := 1; slices.Contains(p.anchors, anchor); n++ {
		anchor = stem + "-" + strconv.Itoa(n)
	}
	p.anchors = append(p.anchors, anchor)
}

func TestParse(t *testing.T) {
	got := parse(strings.ReplaceAll(`# The 'Look', again
[![a](a.png)](b.md#c "title") 'f[T](code)' <img src="d.jpg">
  '''go
  g[T](snippet)
  '''
'''sh
# comment
'''
[e]: e.md
## The Look again`, "'", "`"))
	want := page{
		snippets: []quote{{3, "g[T](snippet)\n"}},
		links:    []quote{{2, "a.png"}, {2, "b.md#c"}, {2, "d.jpg"}, {9, "e.md"}},
		anchors:  []string{"the-look-again", "the-look-again-1"},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
