using System.Text;
using Bodkin.Cli.Input.Documents;

namespace Bodkin.Cli.Reports.Overlap;

/// <summary>Turns places in UTF-8, which need not be valid, into places in the string that it decodes to.</summary>
internal sealed class Utf16Offsets
{
    private const int BlockLength = 1024;

    private readonly DocumentText _text;
    private readonly List<int> _bytes = [];
    private readonly List<int> _units = [];

    public Utf16Offsets(DocumentText text)
    {
        _text = text;
        var utf8 = text.Utf8;
        for (int start = 0, units = 0, end; start < utf8.Length; start = end)
        {
            _bytes.Add(start);
            _units.Add(units);

            // No sequence, whole or broken, reaches over a byte that does not continue one.
            end = Math.Min(start + BlockLength, utf8.Length);
            int rest = utf8[end..].IndexOfAnyExceptInRange((byte)0x80, (byte)0xBF);
            end = rest < 0 ? utf8.Length : end + rest;
            units += Encoding.UTF8.GetCharCount(utf8[start..end]);
        }
    }

    /// <summary>For the start or the end of a character.</summary>
    public int At(int index)
    {
        int block = _bytes.BinarySearch(index) is var found && found >= 0 ? found : ~found - 1;
        return _units[block] + Encoding.UTF8.GetCharCount(_text.Utf8[_bytes[block]..index]);
    }
}
