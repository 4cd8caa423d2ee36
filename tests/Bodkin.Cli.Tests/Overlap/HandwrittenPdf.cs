using System.Text;

namespace Bodkin.Cli.Tests.Overlap;

internal static class HandwrittenPdf
{
    public static string Stream(string entries, string content) =>
        $"<<{entries}/Length {content.Length}>>\nstream\n{content}\nendstream";

    /// <summary>A file of these objects, numbered from 1. The first is the catalog.</summary>
    public static byte[] Of(string[] objects)
    {
        int size = objects.Length + 1;
        (string body, string table) = ("%PDF-1.4\n", $"xref\n0 {size}\n0000000000 65535 f \n");
        foreach (var (index, value) in objects.Index())
        {
            table += $"{body.Length:D10} 00000 n \n";
            body += $"{index + 1} 0 obj\n{value}\nendobj\n";
        }

        return Encoding.Latin1.GetBytes($"{body}{table}trailer<</Size {size}/Root 1 0 R>>\nstartxref\n{body.Length}\n%%EOF\n");
    }
}
