using Bodkin.Cli.Finding.Reports;
using Bodkin.Cli.Input;
using Bodkin.Cli.Output;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Finding.Writers;

/// <summary>
/// Writes what comes before a result: the file's name, the line number and the offset, as far as they are asked for.
/// </summary>
internal sealed class PrefixWriter(FindSettings settings, OutputBuffer output, InputPath path)
{
    private readonly bool _showsName = settings.ShowsNames ?? path.IsInFolder;
    private byte[]? _name;

    public bool IsEmpty => !_showsName && !settings.ShowsLineNumbers && !settings.ShowsOffsets;

    public void Write(Place place, LineRole role)
    {
        WriteNameField(role);
        if (settings.ShowsLineNumbers)
        {
            WriteField(place.Line, role);
        }

        if (settings.ShowsOffsets)
        {
            WriteField(place.Offset, role);
        }
    }

    public void WriteCount(long count)
    {
        WriteNameField(LineRole.Selected);
        output.WriteNumber(count);
        output.EndLine();
    }

    public void WriteNameAlone()
    {
        WriteName();
        output.Write(settings.EndsNamesWithNul ? (byte)0 : (byte)'\n');
    }

    private void WriteNameField(LineRole role)
    {
        if (!_showsName)
        {
            return;
        }

        WriteName();
        if (settings.EndsNamesWithNul)
        {
            output.Write(0);
        }
        else
        {
            WriteSeparator(role);
        }
    }

    private void WriteName()
    {
        using var styled = new Styled(output, settings.IsColored, Styled.Name);
        output.WriteText(_name ??= OsText.GetBytes(path.Name));
    }

    private void WriteField(long number, LineRole role)
    {
        using (new Styled(output, settings.IsColored, Styled.Number))
        {
            output.WriteNumber(number);
        }

        WriteSeparator(role);
    }

    private void WriteSeparator(LineRole role)
    {
        using var styled = new Styled(output, settings.IsColored, Styled.Separator);
        output.Write((byte)role);
    }
}
