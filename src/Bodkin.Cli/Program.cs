return new System.CommandLine.RootCommand("Fast string search.").Parse(args).Invoke();
