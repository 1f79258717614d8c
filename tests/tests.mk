# Tests, checks and measurements. The Makefile includes this.

UNIT_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard tests/unit/*.c)))
FUZZERS := $(patsubst tests/fuzz/%.c,%,$(filter-out %/replay.c %/harness.c,$(wildcard tests/fuzz/*.c)))
TEST_SOURCES := $(wildcard tests/*/*.c)
SCRIPTS := .ci/run .ci/packages data/demo.sh $(wildcard tests/*/*.sh)
PYTHON ?= /usr/bin/python3
FUZZ_SECONDS ?= 600

.PHONY: check check-unit check-cli check-fuzz check-powers check-peers check-real sanitize lint
.PHONY: format powers fuzz bench need-check
.SECONDARY:

check: check-unit check-cli check-fuzz check-powers ## run the tests

need-check: need-libcsv
	@CC='$(COMPILE)' sh .ci/packages need check

$(BUILD)/tests/%.o: tests/%.c | need-check
	@mkdir -p $(@D)
	$(COMPILE) -Wall -Wextra -Wno-missing-field-initializers -Wno-missing-braces -MMD -MP -c -o $@ $<

$(BUILD)/unit: $(UNIT_OBJECTS) $(OBJECTS)
	$(LINK) -o $@ $^ $$(pkg-config --libs check) $(LIBRARIES)

check-unit: $(BUILD)/unit
	$<

# The program again, with an allocator that fails on request.
$(BUILD)/splfit-starved: $(MAIN) $(OBJECTS) $(BUILD)/tests/tools/starve.o
	$(LINK) -Wl,--wrap=realloc,--wrap=csv_init,--wrap=pthread_create -o $@ $^ $(LIBRARIES)

check-cli: $(PROGRAM) $(BUILD)/splfit-starved
	SPLFIT=$(abspath $(PROGRAM)) STARVED=$(abspath $(BUILD)/splfit-starved) sh tests/cli/run.sh $(ONLY)

# Each fuzzer's seeds and past findings, run once without libFuzzer.
$(BUILD)/replay-%: $(BUILD)/tests/fuzz/%.o $(BUILD)/tests/fuzz/harness.o $(BUILD)/tests/fuzz/replay.o $(OBJECTS)
	$(LINK) -o $@ $^ $(LIBRARIES)

check-fuzz: $(FUZZERS:%=$(BUILD)/replay-%)
	for name in $(FUZZERS); do $(BUILD)/replay-$$name tests/fuzz/$$name/* 2>$(BUILD)/replay.log || \
		{ tail -n 40 $(BUILD)/replay.log; exit 1; }; done

$(BUILD)/make_powers: $(BUILD)/tests/tools/make_powers.o
	$(LINK) -o $@ $^

check-powers: $(BUILD)/make_powers
	$< | cmp - src/text/powers.c

powers: $(BUILD)/make_powers ## write src/text/powers.c again
	$< > src/text/powers.c

check-peers: $(PROGRAM) ## compare with SciPy and GNU spline
	SPLFIT=$(abspath $(PROGRAM)) $(PYTHON) tests/peers/compare.py

check-real: $(PROGRAM) ## check the third-party files in the folder REAL
	SPLFIT=$(abspath $(PROGRAM)) REAL=$(abspath $(REAL)) sh tests/cli/run.sh tests/real/files.sh

variant = $(MAKE) CC=clang BUILD=build/$(1) PROGRAM=build/$(1)/splfit CFLAGS='-O1 -g $(2)'

sanitize: ## run the tests under AddressSanitizer, UBSan and ThreadSanitizer
	+SANITIZED=1 $(call variant,address,-fsanitize=address -fsanitize=undefined -fno-sanitize-recover=all) check
	+SANITIZED=1 $(call variant,thread,-fsanitize=thread) check-cli ONLY=tests/cli/threads.sh

$(BUILD)/fuzz-%: $(BUILD)/tests/fuzz/%.o $(BUILD)/tests/fuzz/harness.o $(OBJECTS)
	$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBRARIES)

run-fuzz-%: $(BUILD)/fuzz-%
	@mkdir -p $(BUILD)/corpus/$*
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=20 -close_fd_mask=3 -print_final_stats=1 \
		-dict=tests/fuzz/words.dict -artifact_prefix=$(BUILD)/$*- $(BUILD)/corpus/$* tests/fuzz/$* \
		2>$(BUILD)/$*.log || { tail -n 40 $(BUILD)/$*.log; exit 1; }
	@grep '^Done' $(BUILD)/$*.log

fuzz: ## fuzz each parser (or those in FUZZERS) for FUZZ_SECONDS
	+$(call variant,fuzz,-fsanitize=fuzzer-no-link -fsanitize=address -fsanitize=undefined -fno-sanitize-recover=all) \
		$(FUZZERS:%=run-fuzz-%)

C_FILES = src/main.c $(SOURCES) $(wildcard src/*/*.h src/*/*/*.h tests/*/*.h) $(TEST_SOURCES)

format: ## lay out the C files
	clang-format -i $(C_FILES)

tidy-%:
	@clang-tidy --quiet $(subst +,/,$*) -- $(LANGUAGE) 2>/dev/null

lint: $(addprefix tidy-,$(subst /,+,$(filter %.c,$(C_FILES)))) ## check layout, warnings, scripts and the manual
	clang-format --dry-run --Werror $(C_FILES)
	$(MAKE) -s CC=gcc BUILD=build/gcc PROGRAM=build/gcc/splfit CFLAGS='-O2 -Werror'
	$(MAKE) -s CC=clang BUILD=build/clang PROGRAM=build/clang/splfit CFLAGS='-O2 -Werror'
	sh tests/tools/layers.sh
	shellcheck -x $(SCRIPTS) src/cli/completion.bash
	mandoc -Tlint $(MANUALS)

bench: $(PROGRAM) ## measure speed and memory beside the peers that are installed
	SPLFIT=$(abspath $(PROGRAM)) $(PYTHON) tests/bench/bench.py $(BUILD)/bench $(ONLY)

-include $(TEST_SOURCES:%.c=$(BUILD)/%.d)
