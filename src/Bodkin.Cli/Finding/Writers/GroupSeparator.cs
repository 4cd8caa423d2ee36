using System.Runtime.CompilerServices;
using Bodkin.Cli.Output;
using Bodkin.Cli.Threading;

namespace Bodkin.Cli.Finding.Writers;

/// <summary>
/// Writes <c>--</c> before every group of lines but the run's first. Which that is, only the order of the files can tell.
/// </summary>
/// <param name="output">One worker's output.</param>
/// <param name="isColored">Whether the separator is coloured.</param>
/// <param name="hasHadGroup">Shared by all workers, and used only in turn.</param>
internal sealed class GroupSeparator(FileOutput output, bool isColored, StrongBox<bool> hasHadGroup)
{
    public void StartGroup(bool isFirstInFile)
    {
        if (!isFirstInFile)
        {
            Write(output.Buffer);
            return;
        }

        output.Then(context =>
        {
            if (hasHadGroup.Value)
            {
                Write(context.Output);
            }

            hasHadGroup.Value = true;
        });
    }

    /// <summary>grep counts a match in a binary file as a group, though it prints none of it.</summary>
    public void CountUnprintedGroup() => output.Then(_ => hasHadGroup.Value = true);

    private void Write(OutputBuffer buffer)
    {
        using (new Styled(buffer, isColored, Styled.Separator))
        {
            buffer.Write("--"u8);
        }

        buffer.EndLine();
    }
}
