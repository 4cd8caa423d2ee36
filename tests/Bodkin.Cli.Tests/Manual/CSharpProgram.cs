using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Bodkin.Cli.Tests.Manual;

/// <summary>Compiles a program as a new console project that refers to Bodkin would: it sees only the public API.</summary>
internal static class CSharpProgram
{
    private static readonly string Library = typeof(Searcher).Assembly.Location;

    private static readonly string[] ImplicitUsings =
        ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "System.Threading.Tasks"];

    private static readonly CSharpCompilation Project = CSharpCompilation.Create(
        "Example",
        [CSharpSyntaxTree.ParseText(string.Concat(ImplicitUsings.Select(name => $"global using {name};")))],
        Directory.EnumerateFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System.*.dll")
            .Where(file => !file.EndsWith(".Native.dll", StringComparison.Ordinal))
            .Append(Library).Select(file => MetadataReference.CreateFromFile(file)),
        new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));

    /// <summary>Runs the program in a folder. An error or a warning of the compiler is a failed outcome.</summary>
    public static Outcome Run(string code, string folder)
    {
        using var image = new MemoryStream();
        var complaints = Project.AddSyntaxTrees(CSharpSyntaxTree.ParseText(code)).Emit(image).Diagnostics
            .Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).ToList();
        if (complaints.Count > 0)
        {
            return new Outcome(1, [], string.Join('\n', complaints));
        }

        using var build = new Sandbox();
        File.Copy(Library, build.PathOf(Path.GetFileName(Library)));
        string runtime = Path.Join(AppContext.BaseDirectory, "Bodkin.Cli.Tests.runtimeconfig.json");
        File.Copy(runtime, build.PathOf("Example.runtimeconfig.json"));
        return Tool.Run("dotnet", [build.Write("Example.dll", image.ToArray())], folder);
    }
}
