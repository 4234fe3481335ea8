import unittest

import jupyter_kernel_test


class AcnodeTests(jupyter_kernel_test.KernelTests):
    kernel_name = "acnode"
    language_name = "python"
    file_extension = ".sage"
    code_hello_world = "print('hello, world')"
    code_stderr = "import sys; print('oops', file=sys.stderr)"
    completion_samples = [{"text": "xsran", "matches": {"xsrange"}}]
    complete_code_samples = ["1", "R.<x> = QQ[]", "def f(x):\n  return x^2\n\n"]
    incomplete_code_samples = ["print('''hello", "def f(x):\n  x^2"]
    invalid_code_samples = ["import = 7q"]
    code_generate_error = "raise ValueError('oops')"
    code_execute_result = [{"code": "1/2 + 1/3", "result": "5/6"}, {"code": "2^10", "result": "1024"}]
    code_display_data = [{"code": "show(1/2)", "mime": "text/latex"}]
    code_history_pattern = "1/2*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "srange"
    code_clear_output = "from IPython.display import clear_output; clear_output()"


if __name__ == "__main__":
    unittest.main()
