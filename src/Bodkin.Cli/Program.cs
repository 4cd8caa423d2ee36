using System.Runtime;
using Bodkin.Cli;
using Bodkin.Cli.Platform;

// Background collections would only compete with the work. They must not be switched off in the project file: .NET 10 then
// leaves the last page of its table of regions unmapped, and crashes where a limited heap should have run out.
GCSettings.LatencyMode = GCLatencyMode.Batch;

return Application.RunProcess(args, Host.Current);
