version: "2"
linters:
  default: standard
  disable: [govet] # it has a step of its own
  enable:
    - depguard
    - errorlint
    - forbidigo
    - gocritic
    - misspell
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
  exclusions:
    generated: strict
    presets: [std-error-handling]
  settings:
    forbidigo:
      forbid:
        - { pattern: ^testing\.AllocsPerRun$, msg: it rounds its mean down; use allocs.Count }
    misspell:
      ignore-rules: [colour, colours]
    nolintlint:
      require-explanation: true
      require-specific: true
    # Imports run down the list in docs/architecture.md, never up.
    depguard:
      rules:
        ebitengine:
          files: ["**/ecs/**", "**/tessellate/**", "**/simplify/**", "**/components/**", "**/systems/**", "**/assets/**", "**/gpu/**", "!**/gpu/screen/**", "!$test"]
          deny:
            - { pkg: github.com/hajimehoshi/ebiten, desc: only the root and gpu/screen know Ebitengine }
            - { pkg: github.com/camber3d/camber/gpu/screen, desc: it brings in Ebitengine }
            - { pkg: github.com/camber3d/camber$, desc: the root stands on this package }
        games:
          files: ["**/examples/{racer,ocean,embed,device,teapot,quickstart}/**", "!$test"]
          deny:
            - { pkg: github.com/camber3d/camber/internal, desc: these must build when they are copied into a game }
        ecs:
          files: ["**/ecs/**", "!$test"]
          list-mode: strict
          allow: [$gostd, github.com/kelindar, github.com/camber3d/camber/ecs, github.com/camber3d/camber/internal/pool]
        leaves:
          files: ["**/tessellate/**", "**/simplify/**", "!$test"]
          list-mode: strict
          allow: [$gostd, github.com/go-gl/mathgl, github.com/camber3d/camber/internal]
        gpu:
          files: ["**/gpu/**", "!$test"]
          deny:
            - { pkg: github.com/camber3d/camber/ecs, desc: the device works without the ECS }
            - { pkg: github.com/camber3d/camber/components, desc: imports run downward }
            - { pkg: github.com/camber3d/camber/assets, desc: imports run downward }
            - { pkg: github.com/camber3d/camber/systems, desc: imports run downward }
        foundations:
          files: ["**/internal/{kernel,geom,pool,reuse,bvh,weakmap}/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, github.com/go-gl/mathgl, golang.org/x/sys, github.com/camber3d/camber/internal/geom]
        insides-of-gpu:
          files: ["**/gpu/internal/**"]
          deny:
            - { pkg: github.com/camber3d/camber/gpu$, desc: gpu stands on its internal packages }
            - { pkg: github.com/camber3d/camber/gpu/internal/cull, desc: &stage "only gpu imports a stage; pass values through package flow" }
            - { pkg: github.com/camber3d/camber/gpu/internal/patches, desc: *stage }
            - { pkg: github.com/camber3d/camber/gpu/internal/occlusion, desc: *stage }
            - { pkg: github.com/camber3d/camber/gpu/internal/shade, desc: *stage }
            - { pkg: github.com/camber3d/camber/gpu/internal/batch, desc: *stage }
            - { pkg: github.com/camber3d/camber/gpu/internal/streams, desc: the stages do not know which front door a draw came through }
        components:
          files: ["**/components/**", "!$test"]
          deny:
            - { pkg: github.com/camber3d/camber/assets, desc: imports run downward }
            - { pkg: github.com/camber3d/camber/systems, desc: imports run downward }
        assets:
          files: ["**/assets/**", "!$test"]
          deny:
            - { pkg: github.com/camber3d/camber/systems, desc: imports run downward }
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
