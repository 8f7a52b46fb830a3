import jupyter_kernel_test
from harness import KERNEL_NAME


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = KERNEL_NAME
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = 'console.log("hello, world")'
    code_stderr = 'console.error("oops")'
    completion_samples = ({"text": "Math.hypo", "matches": {"hypot"}},)
    complete_code_samples = ("1", "const x: number = 1;", "function f() {\n}")
    incomplete_code_samples = ("function f() {", "[1, 2,", "`open")
    invalid_code_samples = ("const = )",)
    code_generate_error = 'throw new Error("no")'
    code_execute_result = (
        {"code": "6 * 7", "result": "42"},
        {"code": '"a" + "b"', "result": "'ab'"},
        {"code": "[{ x: 1 }]", "mime": "text/html"},
    )
    code_display_data = (
        {"code": "display(1)", "mime": "text/plain"},
        {"code": 'display(mimeBundle({ "text/html": "<b>" }))', "mime": "text/html"},
    )
    code_history_pattern = "6 ? 7*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "parseInt"
    code_clear_output = "clearOutput()"
