# Needs GNU make. `make help` lists the targets.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
COMPLETIONDIR ?= $(PREFIX)/share/bash-completion/completions
CFLAGS ?= -O2 -g

# A build with other flags goes into a folder of its own: make BUILD=build/x PROGRAM=build/x/splfit
BUILD ?= build
PROGRAM ?= splfit
VERSION := $(shell sed -n 's/.*SPLFIT_VERSION "\(.*\)"/\1/p' src/cli/options/help.h)

WARNINGS = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wold-style-definition -Wcast-qual -Wformat=2 -Wdouble-promotion -Wvla -Wwrite-strings -Wundef
# POSIX is enough. This adds what Linux offers for speed, each use of which is under an #ifdef.
FEATURES ?= -D_GNU_SOURCE
# Without contraction into fused multiply-adds, every processor rounds alike.
LANGUAGE = -std=c11 $(FEATURES) -Isrc -pthread -ffp-contract=off -fno-math-errno
COMPILE = $(CC) $(LANGUAGE) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)
LIBRARIES = -lcsv -lm $(LDLIBS)

SOURCES := $(filter-out src/main.c,$(sort $(shell find src -name '*.c')))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)
MAIN := $(BUILD)/src/main.o
MANUALS := $(wildcard man/*.[157])

# Each file that is made gets one short line. V=1 shows the commands instead, and -s nothing.
ifeq ($(V),1)
SAY = @:
else
SAY = $(if $(findstring s,$(firstword -$(MAKEFLAGS))),:,printf '  %-5s %s\n')
MAKEFLAGS += --no-print-directory
.SILENT:
endif

# The first commands that a newcomer types use every core, unless -j says otherwise.
CORES := $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
ifeq ($(MAKELEVEL)$(filter -j%,$(MAKEFLAGS))$(filter-out all deps demo check,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(CORES)
endif

.PHONY: all help deps compile_flags demo install uninstall dist clean need-libcsv
.DELETE_ON_ERROR:

all: $(PROGRAM) ## build ./splfit

help: ## list the targets
	@sed -n 's/^\([a-z_-]*\):.*## \(.*\)/\1\t\2/p' Makefile tests/tests.mk | expand -t 20
	@printf '%s\n' '' 'To run one file of tests:' \
		'  make check-unit CK_RUN_CASE=number      (the name in its TEST_CASE)' \
		'  make check-cli ONLY=tests/cli/dates.sh' \
		'Add V=1 to see the commands that make runs.'

deps: ## install the Debian packages that are missing, and no others
	@CC='$(CC)' sh .ci/packages install build check plot

# With deps among the goals, even a parallel make waits for it.
need-libcsv: $(filter deps,$(MAKECMDGOALS))
	@CC='$(COMPILE)' sh .ci/packages need build

$(PROGRAM): $(MAIN) $(OBJECTS)
	$(SAY) LINK $@
	$(LINK) -o $@ $^ $(LIBRARIES)

$(BUILD)/src/%.o: src/%.c | need-libcsv
	@mkdir -p $(@D)
	$(SAY) CC $<
	$(COMPILE) $(WARNINGS) -MMD -MP -c -o $@ $<

compile_flags: ## write compile_flags.txt, for clangd and other editors' tools
	$(SAY) WRITE $@.txt
	printf '%s\n' -xc $(LANGUAGE) $(CPPFLAGS) $(WARNINGS) >$@.txt

demo: $(PROGRAM) ## fit the examples in data/
	@SPLFIT=$(abspath $(PROGRAM)) sh data/demo.sh

install: $(PROGRAM) ## install the program, manual and completion under DESTDIR and PREFIX
	$(SAY) COPY 'to $(DESTDIR)$(PREFIX)'
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(COMPLETIONDIR)' \
		'$(DESTDIR)$(MANDIR)/man1' '$(DESTDIR)$(MANDIR)/man5' '$(DESTDIR)$(MANDIR)/man7'
	install -m 755 $(PROGRAM) '$(DESTDIR)$(BINDIR)/splfit'
	install -m 644 src/cli/completion.bash '$(DESTDIR)$(COMPLETIONDIR)/splfit'
	for page in $(MANUALS); do install -m 644 $$page '$(DESTDIR)$(MANDIR)'/man$${page##*.}; done

uninstall: ## remove what install put there
	rm -f '$(DESTDIR)$(BINDIR)/splfit' '$(DESTDIR)$(COMPLETIONDIR)/splfit'
	for page in $(notdir $(MANUALS)); do rm -f '$(DESTDIR)$(MANDIR)'/man$${page##*.}/$$page; done

# The bytes depend on the files' contents alone: not on their times, owners, umask or order.
DIST_DATE ?= $(shell sed -n 's/^\.Dd //p' man/splfit.1)
dist: ## pack the sources as splfit-VERSION.tar.gz
	$(SAY) TAR splfit-$(VERSION).tar.gz
	tar -cf splfit-$(VERSION).tar --format=ustar --sort=name --owner=0 --group=0 --numeric-owner \
		--mtime='$(DIST_DATE) UTC' --mode=u+w,go-w,a+rX,a-s --exclude=__pycache__ \
		--transform 's,^,splfit-$(VERSION)/,' \
		Makefile README COPYING src man tests data .ci .clang-format .clang-tidy
	gzip -9nf splfit-$(VERSION).tar

clean: ## remove all that was built
	rm -rf build compile_flags.txt splfit splfit-*.tar.gz

include tests/tests.mk
-include $(MAIN:.o=.d) $(OBJECTS:.o=.d)
