# Tests, checks and measurements. The Makefile includes this.

UNIT_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard tests/unit/*.c)))
FUZZERS := $(patsubst tests/fuzz/%.c,%,$(filter-out %/replay.c %/harness.c,$(wildcard tests/fuzz/*.c)))
TEST_SOURCES := $(wildcard tests/*/*.c)
SCRIPTS := .ci/run .ci/packages data/demo.sh $(wildcard tests/*/*.sh)
PYTHON ?= /usr/bin/python3
FUZZ_SECONDS ?= 600
TOTAL = sh tests/tools/total.sh
WITH_PROGRAM = JOBS=$(CORES) SPLFIT=$(abspath $(PROGRAM))

.PHONY: check check-unit check-cli check-relations check-fuzz check-powers check-peers check-real check-release
.PHONY: sanitize lint format powers fuzz bench need-check
.SECONDARY:

check: $(PROGRAM) need-check ## run the tests, and print their total
	+$(TOTAL) '$(MAKE) -k check-unit check-cli check-relations check-fuzz check-powers'

need-check: need-libcsv
	@CC='$(COMPILE)' sh .ci/packages need check

$(BUILD)/tests/%.o: tests/%.c | need-check
	@mkdir -p $(@D)
	$(SAY) CC $<
	$(COMPILE) -Wall -Wextra -Wno-missing-field-initializers -Wno-missing-braces -MMD -MP -c -o $@ $<

$(BUILD)/unit: $(UNIT_OBJECTS) $(OBJECTS)
	$(SAY) LINK $@
	$(LINK) -o $@ $^ $$(pkg-config --libs check) $(LIBRARIES)

check-unit: $(BUILD)/unit ## run the tests in tests/unit
	$<

# The program again, with an allocator and a disk that fail on request. That takes a linker with
# --wrap, which Apple's lacks; the tests that need it are then skipped.
WRAPPED = realloc csv_init pthread_create close fsync syncfs
$(BUILD)/splfit-starved: $(MAIN) $(OBJECTS) $(BUILD)/tests/tools/starve.o
	$(SAY) LINK $@
	if echo 'int main(void) { return 0; }' | $(LINK) -Wl,--wrap=close -x c -o $@ - 2>/dev/null; then \
		$(LINK) $(WRAPPED:%=-Wl,--wrap=%) -o $@ $^ $(LIBRARIES); else rm -f $@; fi

check-cli: $(PROGRAM) $(BUILD)/splfit-starved ## run the tests in tests/cli
	$(WITH_PROGRAM) STARVED=$(abspath $(BUILD))/splfit-starved sh tests/cli/run.sh $(ONLY)

# The whole program as a function, splfit_main, for the fuzzers to call.
$(BUILD)/splfit_main.o: src/main.c | need-libcsv
	@mkdir -p $(@D)
	$(SAY) CC '$< as splfit_main'
	$(COMPILE) -Dmain=splfit_main -MMD -MP -c -o $@ $<

HARNESS = $(BUILD)/tests/fuzz/harness.o $(BUILD)/splfit_main.o $(OBJECTS)

# Each fuzzer's seeds and past findings, run once without libFuzzer.
$(BUILD)/replay-%: $(BUILD)/tests/fuzz/%.o $(BUILD)/tests/fuzz/replay.o $(HARNESS)
	$(SAY) LINK $@
	$(LINK) -o $@ $^ $(LIBRARIES)

check-fuzz: $(FUZZERS:%=$(BUILD)/replay-%)
	for name in $(FUZZERS); do $(BUILD)/replay-$$name tests/fuzz/$$name/* 2>$(BUILD)/replay.log || \
		{ tail -n 40 $(BUILD)/replay.log; exit 1; }; done

$(BUILD)/relations: $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/relations/*.c)) $(BUILD)/splfit_main.o $(OBJECTS)
	$(SAY) LINK $@
	$(LINK) -o $@ $^ $(LIBRARIES)

check-relations: $(BUILD)/relations ## test random combinations of options; SEEDS='FIRST COUNT' picks others
	$< $(SEEDS)

$(BUILD)/make_powers: $(BUILD)/tests/tools/make_powers.o
	$(SAY) LINK $@
	$(LINK) -o $@ $^

check-powers: $(BUILD)/make_powers
	$< | cmp - src/text/powers.c
	echo 'powers: 1 passed, 0 failed'

powers: $(BUILD)/make_powers ## write src/text/powers.c again
	$< > src/text/powers.c

check-peers: $(PROGRAM) ## compare with SciPy, CVXOPT and GNU spline
	$(WITH_PROGRAM) $(TOTAL) $(patsubst %,'$(PYTHON) -B %',$(or $(ONLY),$(wildcard tests/peers/*.py)))

check-real: $(PROGRAM) ## check the third-party files in the folder REAL
	$(WITH_PROGRAM) REAL=$(abspath $(REAL)) sh tests/cli/run.sh $(or $(ONLY),tests/real/*.sh)

# The commit of each release, from which it is built.
RELEASES = 1.0.0 1.1.0
COMMIT_1.0.0 = d71df29a747032530e79a9730c2aefc57b0de027
COMMIT_1.1.0 = c26f76162f085868c439af80a3047604dd4e8d22
build/release-%/splfit: | need-libcsv
	$(SAY) MAKE $@
	mkdir -p $(@D)
	git archive $(COMMIT_$*) | tar -xf - -C $(@D)
	$(MAKE) -s -C $(@D) BUILD=build PROGRAM=splfit

compare-with-%: $(PROGRAM) build/release-%/splfit
	$(WITH_PROGRAM) RELEASE=$(abspath build/release-$*) sh tests/cli/run.sh tests/release/compare.sh

check-release: $(RELEASES:%=compare-with-%) ## compare with each release, built from git's history

variant = $(MAKE) CC=clang BUILD=build/$(1) PROGRAM=build/$(1)/splfit CFLAGS='-O1 -g $(2)'

sanitize: ## run the tests under AddressSanitizer, UBSan and ThreadSanitizer
	+SANITIZED=1 CK_TIMEOUT_MULTIPLIER=5 $(call variant,address,-fsanitize=address -fsanitize=undefined -fno-sanitize-recover=all) check
	+SANITIZED=1 $(call variant,thread,-fsanitize=thread) check-cli ONLY=tests/cli/threads.sh

$(BUILD)/fuzz-%: $(BUILD)/tests/fuzz/%.o $(HARNESS)
	$(SAY) LINK $@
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

C_FILES = src/main.c $(SOURCES) $(shell find src tests -name '*.h') $(TEST_SOURCES)

format: ## lay out the C files
	clang-format -i $(C_FILES)

tidy-%:
	@clang-tidy --quiet $(subst +,/,$*) -- $(LANGUAGE) 2>/dev/null

lint: $(addprefix tidy-,$(subst /,+,$(filter %.c,$(C_FILES)))) ## check layout, warnings, scripts and the manual
	clang-format --dry-run --Werror $(C_FILES)
	$(MAKE) -s CC=gcc BUILD=build/gcc PROGRAM=build/gcc/splfit CFLAGS='-O2 -Werror'
	$(MAKE) -s CC=clang BUILD=build/clang PROGRAM=build/clang/splfit CFLAGS='-O2 -Werror'
	$(MAKE) -s BUILD=build/posix PROGRAM=build/posix/splfit CFLAGS='-Werror' FEATURES=-D_XOPEN_SOURCE=700
	sh tests/tools/layers.sh
	shellcheck -x $(SCRIPTS) src/cli/completion.bash
	mandoc -Tlint $(MANUALS)

# bench.py has every part but these, which have a script each.
BENCH_SCRIPTS = denoise_real accuracy intervals
bench: $(PROGRAM) ## measure speed, memory and accuracy; ONLY='methods plot' picks parts
ifneq ($(filter-out $(BENCH_SCRIPTS),$(or $(ONLY),all)),)
	$(WITH_PROGRAM) $(PYTHON) -B tests/bench/bench.py $(BUILD)/bench $(filter-out $(BENCH_SCRIPTS),$(ONLY))
endif
	for part in $(filter $(BENCH_SCRIPTS),$(or $(ONLY),$(BENCH_SCRIPTS))); do \
	    $(WITH_PROGRAM) $(PYTHON) -B tests/bench/$$part.py || exit; done

-include $(TEST_SOURCES:%.c=$(BUILD)/%.d) $(BUILD)/splfit_main.d
