using System.Text;

namespace Bodkin.Cli.Tests.Harness;

/// <summary>What a command did.</summary>
internal sealed record Outcome(int ExitCode, byte[] Bytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(Bytes);

    public string[] Lines => Output.Split('\n')[..^1];

    /// <summary>Asserts the output and exit code, and that there was no message.</summary>
    public void Is(string output, int exitCode = 0) => Assert.Equal((output, exitCode, ""), (Output, ExitCode, Error));

    /// <summary>Asserts the output and exit code, and one line of message that holds each of the words.</summary>
    public void Says(string output, int exitCode, params string[] words)
    {
        bool isOneLine = Error.StartsWith("bodkin: ", StringComparison.Ordinal) && Error.IndexOf('\n') == Error.Length - 1;
        Assert.True(isOneLine, $"One message was expected. The exit code was {ExitCode}, and standard error had:\n{Error}");
        Assert.All(words, word => Assert.Contains(word, Error));
        Assert.Equal((output, exitCode), (Output, ExitCode));
    }

    /// <summary>Asserts no output, exit 2, and one line of message that holds each of the words.</summary>
    public void Fails(params string[] words) => Says("", 2, words);
}
