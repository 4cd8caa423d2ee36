using System.CommandLine;
using System.Text;
using Bodkin.Cli.Commands;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Tests.Harness;

/// <summary>
/// A scratch folder, and ways to run commands on it. <see cref="Run(string[])"/> runs bodkin inside the test process, which is
/// quick; reading takes relative paths from the folder. <see cref="Shell"/> runs the real program, for pipes and signals.
/// </summary>
internal sealed class Sandbox : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("bodkin-").FullName;

    /// <summary>Standard input, which behaves as a pipe.</summary>
    public Stream Input { get; set; } = Stream.Null;

    public bool IsTerminal { get; set; }

    public Dictionary<string, string> Variables { get; } = [];

    public IFileSystem Files { get; set; } = Host.Current.Files;

    public Func<CommandContext, string[], Command[]> Commands { get; set; } = CommandList.Create;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        string path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    /// <summary>Sets standard input.</summary>
    public Sandbox Pipe(string text) => Pipe(Encoding.UTF8.GetBytes(text));

    public Sandbox Pipe(byte[] bytes)
    {
        Input = new MemoryStream(bytes);
        return this;
    }

    public Outcome Run(params string[] args)
    {
        using var output = new MemoryStream();
        using var error = new MemoryStream();
        var host = new Host
        {
            Files = new RootedFiles(Files, Folder),
            OpenInput = () => new PortableFile(new UnownedStream(Input)),
            WriteOutput = output.Write,
            WriteError = error.Write,
            OutputIsTerminal = IsTerminal,
            GetVariable = Variables.GetValueOrDefault,
        };
        int exitCode = Application.Run(args, host, Commands);
        return new Outcome(exitCode, output.ToArray(), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>Runs a bash script in the folder, where <c>bodkin</c> is the real program.</summary>
    public Outcome Shell(string script, params string[] tools)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The script needs Linux.");
        Array.ForEach(tools, tool => Tool.Require(tool));
        string path = $"{Tool.BodkinFolder}:{Environment.GetEnvironmentVariable("PATH")}";
        // The test host ignores SIGPIPE, and children would inherit that.
        return Tool.Run("env", ["--default-signal", $"PATH={path}", Tool.Require("bash"), "-c", script], Folder);
    }

    public void Dispose()
    {
        try
        {
            Directory.Delete(Folder, recursive: true);
        }
        catch (IOException) when (OperatingSystem.IsLinux())
        {
            // .NET cannot name a file whose name is not UTF-8.
            Tool.Run("rm", ["-rf", Folder], "/");
        }
    }

    private sealed class RootedFiles(IFileSystem files, string root) : IFileSystem
    {
        public StoredFile Open(string path) => files.Open(Rooted(path));

        public StoredFile Open(string path, FolderEntry entry) => files.Open(Rooted(path), entry);

        public FileStatus StatusOf(string path) => files.StatusOf(Rooted(path));

        public List<FolderEntry> List(string path) => files.List(Rooted(path));

        private string Rooted(string path) => path.Length == 0 ? path : Path.Combine(root, path);
    }

    private sealed class UnownedStream(Stream stream) : ReadOnlyStream
    {
        public override int Read(Span<byte> buffer) => stream.Read(buffer);
    }
}
