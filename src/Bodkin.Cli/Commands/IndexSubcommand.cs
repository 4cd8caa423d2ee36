using System.CommandLine;

namespace Bodkin.Cli.Commands;

/// <summary>A command whose first argument is an index's folder.</summary>
internal abstract class IndexSubcommand : Command
{
    private readonly Argument<string> _folder = new("DIR") { Description = "The index's folder." };

    protected IndexSubcommand(CommandContext context, string name, string description)
        : base(name, description)
    {
        Context = context;
        Add(_folder);
        SetAction(Invoke);
    }

    protected CommandContext Context { get; }

    protected static string NotEmpty(string folder) =>
        folder.Length > 0 ? folder : throw new CommandException("an index's name is empty");

    /// <summary>
    /// Lets a writer take its lock. The command turns off .NET's file locks, and macOS offers .NET no other kind.
    /// </summary>
    protected static void AllowLocking() => AppContext.SetSwitch("System.IO.DisableFileLocking", !OperatingSystem.IsMacOS());

    protected abstract int Run(ParseResult parsed, string folder);

    private int Invoke(ParseResult parsed)
    {
        try
        {
            return Run(parsed, NotEmpty(parsed.GetRequiredValue(_folder)));
        }
        catch (Exception failure)
            when (failure is UnauthorizedAccessException or FileNotFoundException or DirectoryNotFoundException)
        {
            // The usual short wording of these would leave out which file it was.
            throw new CommandException(failure.Message);
        }
    }
}
