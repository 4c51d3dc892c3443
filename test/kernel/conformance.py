"""Jupyter's own tests of a kernel. The pager is left out, as this kernel has none."""

import unittest

import jupyter_kernel_test


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = "o2cascade"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = "console.log('hello, world')"
    code_stderr = "console.error('oops')"
    completion_samples = [{"text": "breathingC", "matches": {"breathingControl"}}]
    complete_code_samples = ["1", "const f = () => {\n  return 1;\n};"]
    incomplete_code_samples = ["function f() {", "[1,"]
    invalid_code_samples = ["const = 1 ) 2"]
    code_generate_error = "throw new Error('oops')"
    code_execute_result = [
        {"code": "1 + 2 + 3", "result": "6"},
        {"code": "table([{ a: 1 }])", "mime": "text/html"},
    ]
    code_display_data = [{"code": "display.html('<b>a</b>')", "mime": "text/html"}]
    code_history_pattern = "1 + 2*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "plot"
    code_clear_output = "display.clear()"
    test_pager = None


if __name__ == "__main__":
    unittest.main()
