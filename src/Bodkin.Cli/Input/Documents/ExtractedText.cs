using System.Buffers;
using System.Text;

namespace Bodkin.Cli.Input.Documents;

/// <summary>Collects the text of a container, a paragraph or a page at a time.</summary>
internal sealed class ExtractedText(string partName)
{
    private readonly ArrayBufferWriter<byte> _text = new();
    private readonly List<int> _starts = [0];

    public void Append(ReadOnlySpan<char> text)
    {
        Encoding.UTF8.GetBytes(text, _text);
        if (_text.WrittenCount > DocumentText.MostBytes)
        {
            throw DocumentText.TooLarge();
        }
    }

    public void EndPart()
    {
        Append("\n");
        _starts.Add(_text.WrittenCount);
    }

    public DocumentText ToDocument(string name) => new(name, _text.WrittenSpan.ToArray()) { Parts = new(partName, [.. _starts]) };
}
