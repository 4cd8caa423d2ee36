namespace Bodkin.Cli.Tests.Indexes;

internal static class IndexSandbox
{
    /// <summary>Runs <c>bodkin index COMMAND idx ARGS…</c>.</summary>
    public static Outcome Index(this Sandbox box, string command, params string[] args) =>
        box.Run(["index", command, box.PathOf("idx"), .. args]);
}
