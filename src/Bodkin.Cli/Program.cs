using Bodkin.Cli;
using Bodkin.Cli.Platform;

return Application.Run(OsText.RestoreArguments(args), Host.Current);
