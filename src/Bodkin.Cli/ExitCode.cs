namespace Bodkin.Cli;

/// <summary>The exit codes of every command, which are grep's.</summary>
internal static class ExitCode
{
    public const int Success = 0;
    public const int NoMatch = 1;
    public const int Error = 2;
}
