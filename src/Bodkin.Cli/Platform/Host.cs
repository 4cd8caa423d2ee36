namespace Bodkin.Cli.Platform;

/// <summary>The process's files, standard streams and environment. Tests run commands against one of their own.</summary>
internal sealed record Host
{
    public required IFileSystem Files { get; init; }

    /// <summary>Opens standard input. Disposing the result leaves the stream open.</summary>
    public required Func<StoredFile> OpenInput { get; init; }

    /// <summary>Writes all of the bytes to standard output, unbuffered, or throws an <see cref="IOException"/>.</summary>
    public required Action<ReadOnlySpan<byte>> WriteOutput { get; init; }

    public required Action<ReadOnlySpan<byte>> WriteError { get; init; }

    public FileStatus OutputStatus { get; init; }

    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    public Func<string, string?> GetVariable { get; init; } = Environment.GetEnvironmentVariable;

    public static Host Current =>
        Libc.IsAvailable ? Linux(Libc.IfInherited(0), Libc.IfInherited(1), Libc.IfInherited(2)) : Portable();

    private static Host Linux(int input, int output, int error) => new()
    {
        Files = new LinuxFileSystem(),
        OpenInput = () => new LinuxFile(input, owned: false),
        WriteOutput = bytes => Libc.WriteAll(output, bytes),
        WriteError = bytes => Libc.WriteAll(error, bytes),
        OutputStatus = Libc.StatusOf(output),
        OutputIsTerminal = Libc.IsTerminal(output),
        ErrorIsTerminal = Libc.IsTerminal(error),
    };

    private static Host Portable() => new()
    {
        Files = new PortableFileSystem(),
        OpenInput = () => new PortableFile(Console.OpenStandardInput()),
        WriteOutput = PortableConsole.OpenOutput().Write,
        WriteError = PortableConsole.OpenError().Write,
        OutputIsTerminal = !Console.IsOutputRedirected,
        ErrorIsTerminal = !Console.IsErrorRedirected,
    };
}
