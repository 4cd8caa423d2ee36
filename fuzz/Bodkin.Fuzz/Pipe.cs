using System.Text;
using Bodkin.Cli;
using Bodkin.Cli.Platform;
using Bodkin.Tests.Streaming;

namespace Bodkin.Fuzz;

/// <summary>Gives bytes to the command's code as its standard input, a few at each read.</summary>
internal sealed class Pipe(byte[] bytes, int pieceLength = int.MaxValue)
{
    private readonly StringBuilder _messages = new();

    public string Messages => _messages.ToString();

    public Host Host => new()
    {
        Files = new PortableFileSystem(),
        OpenInput = Open,
        WriteOutput = _ => { },
        WriteError = message => _messages.Append(Encoding.UTF8.GetString(message)),
    };

    public StoredFile Open() => new PortableFile(new PieceStream(bytes.Chunk(pieceLength)));

    /// <summary>Runs a command, which may refuse its input, but only for a reason that it knows.</summary>
    public void Run(params string[] args)
    {
        Application.Run(args, Host);
        Assert.DoesNotContain("internal error", Messages, StringComparison.Ordinal);
        Assert.DoesNotContain("out of memory", Messages, StringComparison.Ordinal);
    }
}
