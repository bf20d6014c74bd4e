package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/ifcport/ifcport/psets"
)

// flagError adds to the error for an unknown flag what may have been meant.
func flagError(command *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return usageError(command, err)
	}
	name := unknown.GetSpecifiedName()
	if letters := unknown.GetSpecifiedShortnames(); letters != "" {
		name, _, _ = strings.Cut(letters, "=")
	}
	if near := psets.Nearest(name, flagNames(command)); len(near) > 0 && len(name) > 1 {
		err = fmt.Errorf("%w (did you mean --%s?)", err, near[0])
	}
	return usageError(command, err)
}

func flagNames(command *cobra.Command) (names []string) {
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		if !flag.Hidden {
			names = append(names, flag.Name)
		}
	})
	return names
}

// checkDashes refuses a long flag with one dash. It must run before the flags are
// parsed, since -open is also a way to write -o pen.
func checkDashes(root *cobra.Command, args []string) error {
	command, args, err := root.Find(args)
	if err != nil {
		return nil //nolint:nilerr // running the command reports it
	}
	command.InitDefaultHelpFlag()
	command.InitDefaultVersionFlag()
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		if takesNextArgument(command, args[i]) {
			i++
		} else if err := checkDash(command, args[i]); err != nil {
			return usageError(command, err)
		}
	}
	return nil
}

func takesNextArgument(command *cobra.Command, arg string) bool {
	var flag *pflag.Flag
	if name, isLong := strings.CutPrefix(arg, "--"); isLong {
		flag = command.Flags().Lookup(name)
	} else if len(arg) == 2 && arg[0] == '-' {
		flag = command.Flags().ShorthandLookup(arg[1:])
	}
	return flag != nil && flag.NoOptDefVal == ""
}

// checkDash refuses an argument of one dash and a word that is, or is nearly, the name
// of a flag. That may be a flag of another command: check -open must not write to pen either.
func checkDash(command *cobra.Command, arg string) error {
	word, _, _ := strings.Cut(arg, "=")
	name, hasDash := strings.CutPrefix(word, "-")
	if !hasDash || len(name) < 2 || name[0] == '-' {
		return nil
	}
	isMeant := func(flag string) bool { return flag == name || psets.IsSlip(flag, name) }
	own := flagNames(command)
	i := slices.Index(own, name)
	if i < 0 {
		i = slices.IndexFunc(own, isMeant)
	}
	if i >= 0 {
		return fmt.Errorf("%s is no flag (did you mean --%s, with two dashes?)", word, own[i])
	}
	for _, other := range command.Root().Commands() {
		if slices.ContainsFunc(flagNames(other), isMeant) {
			return fmt.Errorf("%s is no flag, and %s has no --%s", word, command.Name(), name)
		}
	}
	return nil
}
