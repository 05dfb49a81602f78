PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PIP := $(BIN)/python -m pip install --quiet
LOWEST := build/lowest
HEADERS := $(shell find src -name '*.pxd')

.PHONY: demo test test-checked test-lowest lint bench kernels clean

demo: kernels
	$(BIN)/brooks color examples/petersen.col

test: kernels $(VENV)/.dev
	$(BIN)/python -m pytest -q $(ARGS)

# The same tests on kernels that check every index.
test-checked: $(VENV)/.dev
	BROOKS_CHECKED=1 $(BIN)/python setup.py --quiet build --build-base build/checked --build-lib build/checked/lib
	BROOKS_CHECKED=1 PYTHONPATH=$(CURDIR)/build/checked/lib $(BIN)/python -m pytest -q $(ARGS)

# The same tests on the lowest versions that pyproject.toml allows, with the kernels built in place.
test-lowest: kernels $(LOWEST)/.installed
	PYTHONPATH=$(CURDIR)/src $(LOWEST)/bin/python -m pytest -q $(ARGS)

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: kernels $(VENV)/.bench
	$(BIN)/python -m benchmarks $(ARGS)

kernels: $(VENV)/.kernels

clean:
	rm -rf build dist $(VENV)/.kernels
	find src -name '*.so' -delete

$(VENV)/.kernels: $(VENV)/.installed $(HEADERS) $(HEADERS:.pxd=.py) setup.py
	$(BIN)/python setup.py --quiet build_ext --inplace
	touch $@

$(VENV)/.installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(PIP) 'pip>=25.1'
	$(PIP) --group build
	BROOKS_KERNELS_LATER=1 $(PIP) --no-build-isolation --editable .
	touch $@

# The project is installed by now, so naming it adds only the extras' packages.
$(VENV)/.dev: $(VENV)/.installed
	$(PIP) --group test --group lint 'brooks-coloring[all,cluster]'
	touch $@

$(VENV)/.bench: $(VENV)/.dev
	$(PIP) --group bench
	touch $@

# Installing the project would compile the kernels again, so a script stands in for its command.
$(LOWEST)/.installed: pyproject.toml tests/lowest.py
	$(PYTHON) -m venv --clear $(LOWEST)
	$(LOWEST)/bin/python tests/lowest.py > $(LOWEST)/pins.txt
	$(LOWEST)/bin/python -m pip install --quiet 'pip>=25.1'
	$(LOWEST)/bin/python -m pip install --quiet --requirement $(LOWEST)/pins.txt --group test
	printf '#!/bin/sh\nexec "$${0%%/*}/python" -m brooks "$$@"\n' > $(LOWEST)/bin/brooks
	chmod +x $(LOWEST)/bin/brooks
	touch $@
