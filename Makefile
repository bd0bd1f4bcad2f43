# A thin front for the CMake presets. Each goal installs the Debian packages it lacks.

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
PYTHON ?= python3
VENV := .venv/bin

# Configures and builds a preset; `check` then runs its tests.
build = cmake --preset $(1) --log-level=WARNING && cmake --build --preset $(1) -j $(JOBS)
check = $(call build,$(1)) && ctest --preset $(1) -j $(JOBS)
pytest = $(VENV)/pytest -n $(JOBS) --dist loadfile

.PHONY: program demo test test-cpp test-python test-install python sanitize lint platforms \
  conda bench deb clean

program:
	@scripts/need-packages program
	$(call build,release)

demo: program
	build/release/saddlepoint find examples/figure1.csv

test: test-cpp test-install test-python

test-cpp:
	@scripts/need-packages program test
	$(call check,test)

test-install: program
	@scripts/need-packages test
	tests/consumer/run build/release $(JOBS)

test-python: program python
	SADDLEPOINT_PROGRAM=$(CURDIR)/build/release/saddlepoint $(pytest) tests/cli
	SADDLEPOINT_PROGRAM=$(CURDIR)/build/release/saddlepoint $(pytest) --no-loadscope-reorder python/tests

# The launcher lets this build and those of the packaging tests share one compilation.
python:
	@scripts/need-packages program python
	test -x $(VENV)/pip || $(PYTHON) -m venv .venv
	CMAKE_CXX_COMPILER_LAUNCHER=$(CURDIR)/python/tests/ccache_launcher.py \
	  $(VENV)/pip install --quiet '.[test,lint,platforms,bench]'

sanitize: python
	@scripts/need-packages program test ci
	$(call check,sanitize)
	SADDLEPOINT_PROGRAM=$(CURDIR)/build/sanitize/saddlepoint $(pytest) tests/cli
	$(call check,threads)
	$(call check,fuzz)

lint: python
	@scripts/need-packages program test bench ci
	scripts/lint $(JOBS)

platforms: python
	@scripts/need-packages program test ci platforms
	$(VENV)/python scripts/platforms.py $(JOBS)

conda: python
	scripts/conda-check $(JOBS)

bench: program python
	@scripts/need-packages bench
	CMAKE_CXX_COMPILER_LAUNCHER=$(CURDIR)/python/tests/ccache_launcher.py \
	  $(VENV)/pip install --quiet '.[peers]'
	$(call build,bench)
	$(VENV)/python bench/run.py

deb: program
	@scripts/need-packages test
	cd build/release && cpack

clean:
	rm -rf build .venv
