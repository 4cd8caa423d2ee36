using System.Runtime.InteropServices;

namespace Bodkin.Bench.Racing;

/// <summary>What the figures were measured on.</summary>
internal static class Machine
{
    public static string Describe() => Describe(Searcher.VectorBits);

    public static string Describe(int vectorBits)
    {
        const string Info = "/proc/cpuinfo";
        string[] cpu = File.Exists(Info) ? [.. File.ReadLines(Info).TakeWhile(line => line.Length > 0)] : [];
        string? Field(string name) =>
            cpu.Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries)).FirstOrDefault(pair => pair[0] == name)?[1];

        // A virtual machine often hides the model's name, but not its numbers.
        string processor = Field("model name") is { } model
            ? $"{model} (family {Field("cpu family")}, model {Field("model")})"
            : RuntimeInformation.ProcessArchitecture.ToString();
        string width = vectorBits == 0 ? "no" : $"{vectorBits}-bit";
        return $"{processor}, {Environment.ProcessorCount} cores; {RuntimeInformation.OSDescription}; "
            + $"{RuntimeInformation.FrameworkDescription}. The library uses {width} vectors.";
    }
}
