package main

import "github.com/spf13/cobra"

// A commandGroup is one heading of the help, with the commands under it.
type commandGroup struct {
	title    string
	commands []*cobra.Command
}

func (a *app) commandGroups() []commandGroup {
	return []commandGroup{
		{"Look:", []*cobra.Command{
			a.dumpCommand(), a.systemsCommand(), a.traceCommand(), a.graphCommand(), a.reportCommand(),
			a.infoCommand(), a.showCommand(), a.psetsCommand(),
		}},
		{"Check:", []*cobra.Command{a.checkCommand(), a.diffCommand(), a.validateCommand()}},
		{"Edit:", []*cobra.Command{
			a.deriveCommand(), a.setCommand(), a.applyCommand(), a.connectCommand(), a.disconnectCommand(),
			a.extractCommand(), a.writeCommand(),
		}},
	}
}
