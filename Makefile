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
# Without contraction into fused multiply-adds, every processor rounds alike.
LANGUAGE = -std=c11 -D_GNU_SOURCE -Isrc -pthread -ffp-contract=off -fno-math-errno
COMPILE = $(CC) $(LANGUAGE) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)
LIBRARIES = -lcsv -lm $(LDLIBS)

SOURCES := $(sort $(wildcard src/*/*.c src/*/*/*.c))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)
MAIN := $(BUILD)/src/main.o
MANUALS := man/splfit.1 man/splfit.5 man/splfit-methods.7

.PHONY: all help deps demo install uninstall dist clean need-libcsv
.DELETE_ON_ERROR:

all: $(PROGRAM) ## build ./splfit

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1\t\2/p' Makefile tests/tests.mk | expand -t 16

deps: ## install the Debian packages that are missing, and no others
	@CC='$(CC)' sh .ci/packages install build check plot

# With deps among the goals, even a parallel make waits for it.
need-libcsv: $(filter deps,$(MAKECMDGOALS))
	@CC='$(COMPILE)' sh .ci/packages need build

$(PROGRAM): $(MAIN) $(OBJECTS)
	$(LINK) -o $@ $^ $(LIBRARIES)

$(BUILD)/src/%.o: src/%.c | need-libcsv
	@mkdir -p $(@D)
	$(COMPILE) $(WARNINGS) -MMD -MP -c -o $@ $<

demo: $(PROGRAM) ## fit the examples in data/
	@SPLFIT=$(abspath $(PROGRAM)) sh data/demo.sh

install: $(PROGRAM) ## install the program, manual and completion under DESTDIR and PREFIX
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(COMPLETIONDIR)' \
		'$(DESTDIR)$(MANDIR)/man1' '$(DESTDIR)$(MANDIR)/man5' '$(DESTDIR)$(MANDIR)/man7'
	install -m 755 $(PROGRAM) '$(DESTDIR)$(BINDIR)/splfit'
	install -m 644 src/cli/completion.bash '$(DESTDIR)$(COMPLETIONDIR)/splfit'
	for page in $(MANUALS); do install -m 644 $$page '$(DESTDIR)$(MANDIR)'/man$${page##*.}; done

uninstall: ## remove what install put there
	rm -f '$(DESTDIR)$(BINDIR)/splfit' '$(DESTDIR)$(COMPLETIONDIR)/splfit'
	for page in $(notdir $(MANUALS)); do rm -f '$(DESTDIR)$(MANDIR)'/man$${page##*.}/$$page; done

dist: ## pack the sources as splfit-VERSION.tar.gz
	tar -czf splfit-$(VERSION).tar.gz --sort=name --owner=0 --group=0 --numeric-owner \
		--exclude=__pycache__ --transform 's,^,splfit-$(VERSION)/,' \
		Makefile README COPYING src man tests data .ci .clang-format .clang-tidy

clean: ## remove all that was built
	rm -rf build splfit splfit-*.tar.gz

include tests/tests.mk
-include $(MAIN:.o=.d) $(OBJECTS:.o=.d)
